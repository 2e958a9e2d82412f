// The column headings that are recognised, in the main European and East Asian languages.

const WORDS = {
  date: `date, dates, day, time, datetime, date time, timestamp, observation date, as of, as of date, asof, quote date, data date,
    datum, zeit, tag, fecha, data, dato, päivä, дата, tarih, ημερομηνία, 日付, 日付け, 年月日, 日期, 时间, 時間, 交易日期, 날짜, 일자`,
  close: `close, closing, close last, close price, closing price, last, last price, px last, settle, settlement, settlement price,
    schluss, schlusskurs, zuletzt, letzter, clôture, cours de clôture, dernier, fermeture, cierre, último, precio de cierre,
    chiusura, fechamento, fecho, slot, slotkoers, laatste, zamknięcie, kurs zamknięcia, ostatnio, stängning, stängningskurs, slutkurs,
    senaste, sluttkurs, lukkekurs, päätöskurssi, závěr, закрытие, цена закрытия, kapanış, κλείσιμο, 終値, 收盘, 收盘价, 收盤, 收盤價, 종가`,
  price: `price, value, level, nav, index value, kurs, preis, wert, cours, prix, valeur, precio, valor, prezzo, valore, preço, koers,
    cena, цена, fiyat, τιμή, 価格, 价格, 價格, 가격`,
  adjusted: `adj close, adjusted close, adjusted, adj schluss, adj schlusskurs, clôture ajustée, cierre ajustado, chiusura aggiustata,
    fechamento ajustado, 調整後終値, 修正後終値, 수정종가`,
  open: `open, opening, open price, px open, adj open, eröffnung, erster, eröffnungskurs, ouverture, ouv, apertura, abertura, otwarcie,
    öppning, открытие, откр, açılış, άνοιγμα, 始値, 开盘, 开盘价, 開盤, 開盤價, 시가`,
  range: `high, low, high price, low price, px high, px low, adj high, adj low, max, min, vwap, average, hoch, tief, höchst, tiefst,
    haut, bas, plus haut, plus bas, máximo, mínimo, máxima, mínima, massimo, hoog, laag, najwyższy, najniższy, högsta, lägsta,
    максимум, минимум, макс, мин, yüksek, düşük, 高値, 安値, 最高, 最低, 最高价, 最低价, 最高價, 最低價, 고가, 저가`,
  other: `vol, volume, px volume, adj volume, open int, open interest, turnover, change, chg, net, return,
    capital gains, id, index, row, no, prev close, previous close, volumen, umsatz, stücke, veränderung, variation, var,
    volumi, wolumen, obrót, zmiana, volym, объем, изм, hacim, 出来高, 前日比, 成交量, 成交额, 涨跌幅, 거래량, 대비`,
  dividend: `dividend, dividends, div, divs, div cash, dividend amount, cash dividend, cash dividends, cash amount, dividend per share,
    dps, ex dividend, adj dividend, distribution, distributions, gross dividend, dividende, dividenden, ausschüttung,
    dividendo, dividendos, dividendi, dywidenda, utdelning, дивиденды, 配当, 配当金, 股息, 分红, 배당금`,
  split: `split, splits, stock split, stock splits, split ratio, split factor, split coefficient, aktiensplit,
    splitverhältnis, frazionamento, 株式分割, 分割比率, 拆股`,
  currency: `currency, ccy, curr, crncy, currency code, currency primary, trade currency, price currency, quote currency, währung, devise, moneda, divisa,
    valuta, moeda, waluta, валюта, 通貨, 货币, 币种, 통화`,
  symbol: `symbol, ticker, name, asset, series, security, instrument, code, ric, isin, wkn, kürzel, symbole, nom, símbolo, nombre,
    nome, nazwa, тикер, 銘柄, コード, 代码, 代碼, 종목, 종목코드`,
  contract: `contract, contract symbol, contract name, option symbol, option root, occ symbol, option`,
  underlying: `underlying, underlyings, underlying symbol, underlier, basiswert, sous jacent, subyacente, sottostante, 原資産, 标的`,
  root: `root, root symbol`,
  spot: `spot, underlying last, underlying price, underlying last price, stock price, underlying close, active underlying price`,
  bid: `bid, bid price, best bid, px bid, geld, geldkurs, demande, demanda, denaro, bied, 買気配, 买价, 買價, 매수호가`,
  ask: `ask, offer, ask price, best ask, best offer, px ask, brief, briefkurs, offre, oferta, lettera, laat, 売気配, 卖价, 賣價, 매도호가`,
  strike: `strike, strike price, strikes, exercise price, basispreis, ausübungspreis, prix d exercice, precio de ejercicio,
    prezzo di esercizio, uitoefenprijs, cena wykonania, страйк, 権利行使価格, 行使価格, 行权价, 履約價, 행사가, 행사가격`,
  expiry: `expiry, expiration, expiry date, expiration date, expire date, exp date, exp, expires, exdate, maturity, maturity date,
    verfall, verfallstag, fälligkeit, échéance, vencimiento, scadenza, vencimento, expiratie, 満期, 満期日, 到期日, 만기, 만기일`,
  right: `right, call put, put call, call or put, c p, p c, cp flag, option type, optionstyp`,
  type: `type, product, kind, instrument type, typ, art, tipo, produkt, produit, 種類, 类型`,
  calls: `call, calls`,
  puts: `put, puts`,
  lastTrade: `last trade date, last trade, last trade time`,
  term: `tenor, term, years, maturity years, term years, tenor years, laufzeit, durée, maturité, plazo, durata, prazo, looptijd, срок,
    年限, 期間, 期限`,
  rate: `rate, rates, yield, yields, interest rate, zero rate, zero, spot rate, zero yield, par yield, par rate, par, swap rate,
    zins, zinssatz, rendite, taux, rendement, tasa, tasso, rendimento, taxa, stopa, ставка, 利回り, 金利, 利率, 收益率, 금리`,
  discount: `discount factor, discount factors, discount, df, factor, diskontfaktor, abzinsungsfaktor`,
  quantity: `quantity, qty, position, units, contracts, shares, lots, anzahl, menge, stück, quantité, cantidad, quantità, quantidade,
    aantal, ilość, количество, 数量, 數量, 수량`,
  side: `side, buy sell, b s, action, long short, kauf verkauf, sens, 売買`,
}

export type Word = keyof typeof WORDS

/** Normalises a heading: "Adj. Close*", "adj_close" and "AdjClose (USD)" all become "adjclose". Accents are removed. */
export const plain = (label: string): string =>
  label
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/(?<=\S)\s*[([].*[)\]]/, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '')

const MEANINGS = new Map(
  Object.entries(WORDS).flatMap(([word, labels]) => labels.split(',').map((label) => [plain(label), word as Word])),
)

export const meaningOf = (label: string): Word | undefined => MEANINGS.get(plain(label))
