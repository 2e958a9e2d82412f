import { products } from '../../src-engine/products/index.ts'
import { currencyOf } from '../domain/currency.ts'
import { tradeCurrency } from '../domain/denomination.ts'
import type { Hedge } from '../domain/hedges.ts'
import type { Sheet, SheetCell } from '../domain/sheets.ts'
import { HEDGE, TEMPLATE_FIELDS } from '../domain/trade-fields.ts'
import { isRainbow, productName, titleOf } from '../domain/trade-names.ts'
import type { Terms, Trade } from '../domain/trade.ts'
import { readCurrency } from '../import/cells/currencies.ts'
import { writeOrigin } from '../import/trades/deal.ts'
import { joinList } from '../import/trades/row.ts'
import type { BookFile } from '../store/book-file.ts'

function cellOf(value: unknown): SheetCell {
  if (Array.isArray(value)) return value.length > 0 ? joinList(value) : null
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  return (value as SheetCell | undefined) ?? null
}

const sheetOf = (records: Record<string, unknown>[]): Sheet => ({
  name: 'Trades',
  rows: [
    Object.values(TEMPLATE_FIELDS),
    ...records.map((record) => Object.keys(TEMPLATE_FIELDS).map((field) => cellOf(record[field]))),
  ],
})

function styleOf({ kind, exerciseEverySteps }: Terms): string | null {
  if (Number(exerciseEverySteps) > 1) return 'Bermudan'
  return kind === 'american' || exerciseEverySteps ? 'American' : kind === 'european' ? 'European' : null
}

/** A book's trades and hedges, in the form that an import reads back unchanged. */
export function tradeSheet(book: BookFile): Sheet {
  const names = new Map(book.assets.all().map(({ id, name }) => [id, name]))
  const { settings } = book
  const currencies = new Map(book.assets.all().map((asset) => [asset.id, currencyOf(asset, settings)]))
  // A book's currency may be a label such as "$", which an import would refuse.
  const stated = (code = '') => (readCurrency(code) === code ? code : null)
  /** The cell is empty for a trade that only follows the book's currency, as stating it would fix it. */
  function currencyCell(trade: Pick<Trade, 'currency' | 'terms' | 'underlyings'>): string | null {
    const ofAssets = trade.underlyings.map(({ assetId }) => currencies.get(assetId) ?? settings.currency)
    const code = tradeCurrency(trade, ofAssets, settings.currency)
    return trade.currency || code !== settings.currency ? stated(code) : null
  }
  const trades = book.trades.all()
  const references = new Map(trades.map(({ id, reference }) => [id, reference]))
  const ofTrade = ({ terms, hedging, underlyings, listing, ...trade }: Trade) => ({
    ...trade,
    ...terms,
    ...hedging,
    product: terms.kind,
    side: trade.side === 'seller' ? 'Sell' : 'Buy',
    price: trade.tradedPrice,
    tradeDate: { date: trade.tradeDate },
    expiry: { date: trade.expiry },
    underlyings: underlyings.map(({ assetId }) => names.get(assetId)),
    initialLevels: underlyings.flatMap(({ initialLevel }) => initialLevel ?? []),
    currency: currencyCell({ currency: trade.currency, terms, underlyings }),
    exerciseStyle: styleOf(terms),
    exercisedOn: trade.exercisedOn && { date: trade.exercisedOn },
    listedRoot: listing?.root,
    listedMultiplier: listing?.multiplier,
    settlesOn: listing?.settlesOn,
    delivery: listing?.delivery,
    closes: trade.closes && references.get(trade.closes),
    origin: trade.origin && writeOrigin(trade.origin),
    bookedAs: titleOf(
      terms,
      underlyings.map(({ assetId }) => names.get(assetId) ?? '(deleted)'),
    ),
  })
  const ofHedge = ({ assetId, date, quantity, ...hedge }: Hedge) => ({
    ...hedge,
    product: HEDGE,
    side: quantity < 0 ? 'Sell' : 'Buy',
    quantity: Math.abs(quantity),
    tradeDate: { date },
    underlyings: [names.get(assetId)],
    currency: stated(currencies.get(assetId)),
    origin: hedge.origin && writeOrigin(hedge.origin),
  })
  return sheetOf([...trades.map(ofTrade), ...book.hedges.all().map(ofHedge)])
}

/** The headings and one example row for each product, with its default terms on assets at 100. */
export function templateSheet(tradeDate: string, expiry: string): Sheet {
  const position = { side: 'Sell', quantity: 1000, tradeDate: { date: tradeDate } }
  const examples = Object.entries(products).map(([product, { terms, underlyings }]) => {
    const assets = underlyings === 'one' ? ['Asset A'] : ['Asset A', 'Asset B']
    const usual = terms.map((term) => {
      if (term.input === 'choice') return [term.key, term.options[0]]
      const figure =
        term.input.startsWith('level') && term.defaultValue !== undefined
          ? 100 * Number(term.defaultValue)
          : term.defaultValue
      return [term.key, term.input === 'levels' || term.input === 'weights' ? assets.map(() => figure) : figure]
    })
    const initialLevels = underlyings === 'one' ? [] : [100, 100]
    const example: Terms = { ...Object.fromEntries(usual), kind: product }
    return {
      ...position,
      ...example,
      product: isRainbow(example) ? productName(example) : product,
      price: 5,
      expiry: { date: expiry },
      underlyings: assets,
      initialLevels,
    }
  })
  return sheetOf([...examples, { ...position, product: HEDGE, price: 100, underlyings: ['Asset A'] }])
}
