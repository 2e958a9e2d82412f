/** Other headings for each field of a trade file. If a file has several of one field's, the earliest here is used. */
export const OTHER_HEADINGS: Record<string, string> = {
  reference: `trade id, id, ref, deal id, trade number, trade no, exec id, execution id, fill id, ib exec id, transaction id`,
  orderId: `order #, order id, order no, ib order id`,
  symbol: `option symbol, occ symbol, contract symbol, ticker, symbol cusip, local symbol, financial instrument, bloomberg ticker,
    bbg ticker, instrument, security, contract, isin, cusip, security id`,
  optionCode: `opra`,
  description: `security description, security name`,
  underlyings: `underlying symbol, underlying`,
  product: `asset category, asset class, instrument type, security type, asset type, sec type, type`,
  side: `action, buy sell`,
  event: `sub type, transaction sub type, transaction subcode, transaction type, trans code, activity type, activity, transaction`,
  category: `transaction code`,
  openClose: `pos effect, open close, open close indicator, position effect`,
  codes: `code, notes codes`,
  status: `status, trade status`,
  filled: `filled qty, filled, executed quantity, executed qty, qty filled`,
  detail: `data discriminator`,
  quantity: `qty, position, no of shares, number of shares, net quantity, total qty`,
  price: `traded price, trade price, t price, fill price, exec price, execution price, average price, avg price,
    avg fill price, cost price, cost basis price, average cost basis, cost basis per share, cost per share, cost share, average cost,
    avg cost, unit cost, price paid, entry price, price per share, price per unit, unit price, price, premium`,
  cost: `cost basis total, cost basis money, cost basis, cost`,
  amount: `proceeds, gross amount, trade money, notional value, value, amount, net amount, net cash, total, consideration`,
  commission: `commissions, ib commission, comm fee, fees comm, commissions fees, comm, comm in usd`,
  commissionCurrency: `ib commission currency`,
  fees: `fee, misc fees, other fees, reg fee`,
  tax: `taxes, stamp duty`,
  mark: `mark, mark price, close price, last price, last, current price`,
  marketValue: `mkt val, mkt value, mark value, position value, current value, ending value, net liq`,
  multiplier: `mult, contract multiplier, point value, contract size, spc`,
  tradeDate: `deal date, exec time, execution time, exec date, transaction date, activity date, run date, date, date time, open date,
    filled time, time placed, time`,
  time: `trade time`,
  reportDate: `as of, as of date, position date`,
  account: `account number, account id, client account id, account no, account, acct, account name number, sub book, book, portfolio, account name`,
  counterparty: `cpty, client, customer, kontrahent, gegenpartei, contrepartie`,
  settlement: `settlement type, settlement style, settlement method`,
  exerciseStyle: `style, exercise, exercise type, option style, american european, european american, ausübungsart`,
  delivery: `delivery type`,
  settlesOn: `am pm, settlement time`,
  currency: `price currency, currency primary, payment currency, settlement currency`,
  note: `notes, comment, comments`,
}

/** Where two columns compete for one field, the loser may have another use. */
export const SECOND_USES: Record<string, string> = {
  ...{ type: 'category', transactiontype: 'category', action: 'event', buysell: 'event', price: 'mark' },
  ...{ datetime: 'time', time: 'time', optionsymbol: 'optionCode', occsymbol: 'optionCode' },
}

/** These fields change what a line is worth, so a heading that only mentions one is still read as it. */
export const VALUE_HEADINGS: Record<string, RegExp> = {
  currency: /^(?!.*(comm|fee|tax|base|account|exchange|fx|rate|report)).*(currency|ccy)/,
  exerciseStyle: /style|exercisetype/,
  multiplier: /^(?!listed).*(multipl|(contract|lot)size)/,
  status: /status|orderstate/,
}
