// The columns of a file of trades and hedge positions. The products' columns come from their definitions.
import { hedgingShape } from '../../src-engine/job/job.ts'
import { products } from '../../src-engine/products/index.ts'

/** "lowerBarrier" as "Lower barrier". */
export const headingOf = (key: string): string =>
  key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase())

export const TERM_KEYS = [...new Set(Object.values(products).flatMap(({ terms }) => terms.map(({ key }) => key)))]
/** These terms keep their columns. Any other goes after the last column, so that scripts can read by position. */
const FIRST_TERM_KEYS = [
  ...['right', 'strike', 'payout', 'barrier', 'direction', 'effect', 'rebate', 'watchFromStep', 'watchToStep'],
  ...['lowerBarrier', 'upperBarrier', 'step', 'lowerStrike', 'notional', 'lookbackSteps', 'rollSteps', 'knockOut'],
  ...['runningPremium', 'strikes', 'weights', 'attachment', 'detachment', 'observeEverySteps', 'autocallLevel'],
  ...['coupon', 'couponLevel', 'knockInLevel'],
]
const HEDGING_KEYS = Object.keys(hedgingShape)

const POSITION_KEYS = [
  'reference',
  'product',
  'side',
  'quantity',
  'price',
  'tradeDate',
  'expiry',
  'underlyings',
  'initialLevels',
]
/** `listedMultiplier` only records a contract's size. Unlike a broker's Multiplier, it does not multiply the quantity. */
const MARKET_KEYS = [
  'currency',
  'settlement',
  'exerciseStyle',
  'exercisedOn',
  'listedRoot',
  'listedMultiplier',
  'settlesOn',
  'delivery',
]
/** `closes` is the reference of the trade that a line closes, and `origin` the statement line that it came from. */
const DEAL_KEYS = ['account', 'fees', 'closes', 'origin']
/** `bookedAs` describes the trade for a reader, and is ignored on import. */
const ownKeys = [
  ...POSITION_KEYS,
  'counterparty',
  'note',
  ...FIRST_TERM_KEYS,
  'hedgeEverySteps',
  ...HEDGING_KEYS,
  'bookedAs',
  ...MARKET_KEYS,
  ...TERM_KEYS.filter((key) => !FIRST_TERM_KEYS.includes(key)),
  ...DEAL_KEYS,
]

/** The template's headings, by field. */
export const TEMPLATE_FIELDS: Record<string, string> = Object.fromEntries(ownKeys.map((key) => [key, headingOf(key)]))

/** The headings that only brokers' files have. */
const STATEMENT_FIELDS: Record<string, string> = {
  symbol: 'Symbol',
  description: 'Description',
  optionCode: 'Option code',
  cost: 'Total cost',
  multiplier: 'Multiplier',
  amount: 'Cash amount',
  commission: 'Commission',
  commissionCurrency: 'Commission currency',
  tax: 'Tax',
  mark: 'Market price',
  marketValue: 'Market value',
  event: 'Transaction type',
  category: 'Transaction category',
  openClose: 'Open or close',
  codes: 'Broker’s codes',
  status: 'Order status',
  filled: 'Filled quantity',
  detail: 'Level of detail',
  time: 'Time of day',
  reportDate: 'Report date',
  orderId: 'Order number',
}

export const TRADE_FIELDS: Record<string, string> = { ...STATEMENT_FIELDS, ...TEMPLATE_FIELDS }

/** The fields that a broker's column can hold. Its Basis or its Direction is not the term of that name. */
export const BROKER_FIELDS = [
  ...Object.keys(STATEMENT_FIELDS),
  ...POSITION_KEYS,
  ...MARKET_KEYS,
  ...['right', 'strike', 'account', 'fees'],
]

/** The `product` of a line that trades the asset itself. */
export const HEDGE = 'hedge'
