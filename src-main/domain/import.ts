import { z } from 'zod'
import type { Warning } from '../../src-engine/base/warnings.ts'
import { assetName } from './asset.ts'
import { currencyCode } from './currency-codes.ts'
import { isoDate } from './dates.ts'
import { accountName, type DealEvent } from './deal.ts'
import type { Dividend } from './dividends.ts'
import type { SplitDraft } from './splits.ts'
import type { Unmodelled } from './unmodelled.ts'

export const MAX_IMPORT_BYTES = 200 * 2 ** 20
export const TOO_LARGE = `The file is larger than ${MAX_IMPORT_BYTES / 2 ** 20} MB.`
/** The window uploads a file in chunks of this many bytes, so that neither process stalls. */
export const UPLOAD_BYTES = 3 * 2 ** 20

export const FILE_KINDS = ['prices', 'dividends', 'splits', 'chain', 'curve', 'trades'] as const
export type FileKind = (typeof FILE_KINDS)[number]

/** Fills add to the book. Positions replace what the book holds in their account. */
export const STATEMENTS = ['fills', 'positions'] as const
export type Statement = (typeof STATEMENTS)[number]

export const ENCODINGS = [
  ...(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'windows-1250', 'windows-1251', 'windows-1253'] as const),
  ...(['windows-1254', 'shift_jis', 'gbk', 'big5', 'euc-kr'] as const),
] as const

/** The conventions in which a curve's values can be quoted. */
export const RATE_BASES = {
  par: 'Par yields, semiannual coupons',
  'par-annual': 'Par yields, annual coupons',
  zero: 'Zero rates, continuous',
  'zero-annual': 'Zero rates, compounded annually',
  discount: 'Discount factors',
}
export type RateBasis = keyof typeof RATE_BASES

/** Maps each trade field to a column heading in the file. An empty heading leaves the field unmapped. */
export const mappingSchema = z.record(z.string().max(60), z.string().max(500))
export type Mapping = z.output<typeof mappingSchema>

const isoCode = z
  .string()
  .regex(/^[a-z]{3}$/i, { error: 'must be a currency’s three-letter code, such as EUR' })
  .toUpperCase()

/** The answer that a jump or a restatement is not a split. */
export const NO_SPLIT = 'none'

/** The user's options for reading a file. An omitted option is inferred from the file, or the user is asked for it. */
export const readingSchema = z.strictObject({
  kind: z.enum(FILE_KINDS).optional(),
  sheet: z.string().max(100).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  /** The date to give a chain, a curve or positions whose file has none. */
  date: isoDate.optional(),
  /** Reads Adj Close when a history has both Close and Adj Close. */
  adjusted: z.boolean().optional(),
  unit: z.enum(['percent', 'decimal']).optional(),
  rates: z.enum(Object.keys(RATE_BASES) as RateBasis[]).optional(),
  /** The series are exchange rates, in units of each one's currency for one unit of this currency. */
  fxBase: isoCode.optional(),
  /** The series are exchange rates, in units of this currency for one unit of each one's currency. */
  fxQuote: isoCode.optional(),
  /** The currency of a curve, or of prices and dividends. */
  currency: currencyCode.optional(),
  /** A split that a history does not state, as DATE=RATIO, or `NO_SPLIT`. */
  split: z
    .string()
    .regex(/^(none|\d{4}-\d\d-\d\d=.{1,30})$/, { error: 'must be DATE=RATIO, such as 2025-01-14=4:1, or none' })
    .optional(),
  /** Whether the file gives the figures before a split in the shares after it. */
  restated: z.enum(['yes', 'no']).optional(),
  /** Whether a close of 0 is a price, or marks a missing one. */
  zeros: z.enum(['price', 'missing']).optional(),
  /** Units of the underlying per listed option or futures contract. */
  multiplier: z.number().positive().max(1e9).optional(),
  /** The same, for each future by its symbol. */
  multipliers: z.record(z.string().max(60), z.number().positive().max(1e9)).optional(),
  statement: z.enum(STATEMENTS).optional(),
  /** The account for the lines that name none. */
  account: accountName.optional(),
  /** Whether an option's price is for one unit of the underlying, or for a whole contract. */
  pricesPer: z.enum(['unit', 'contract']).optional(),
  map: mappingSchema.optional(),
})

export type Reading = z.output<typeof readingSchema>

export interface SeriesSummary {
  name: string
  rows: number
  firstDate: string
  lastDate: string
  firstClose: number
  lastClose: number
  /** The currency that the file states. */
  currency?: string
  /** For an exchange rate, its direction: EUR/USD is dollars for one euro. */
  pair?: string
  /** The number of opening prices. */
  opens?: number
  dividends?: Dividend[]
  splits?: SplitDraft[]
}

/** One asset's dividends and splits from a list, oldest first. */
export interface ActionSeries {
  name: string
  currency?: string
  dividends: Dividend[]
  splits: SplitDraft[]
}

export interface ChainSummary {
  name: string
  quotes: number
  twoSided: number
  days: number
  firstDate: string
  lastDate: string
  /** The underlying's price on the last quote date. */
  spot: number | null
  roots: string[]
  expiries: string[]
}

export interface CurveSummary {
  rows: number
  days: number
  firstDate: string | null
  lastDate: string | null
  /** Null if neither the file nor the user names one, which means the book's. */
  currency: string | null
  /** Null if neither the file nor the user has given the convention. */
  rates: RateBasis | null
  /** The latest curve, as [years, rate or factor]. Rates are decimals. */
  points: [number, number][]
}

export interface TradeLine {
  line: number
  description: string
  underlyings: string[]
  /** In units; negative for a sale. */
  quantity: number
  price: number | null
  expiry: string | null
  /** Null if the line states none. */
  currency: string | null
  right: string | null
  strike: number | null
  tradeDate: string | null
  /** How a listed option is settled, such as "cash, on the open". */
  settles: string | null
  /** Set if `quantity` counts futures contracts, whose multiplier the file does not give. */
  inContracts?: true
  account?: string
  /** Commissions and fees for the whole line. */
  fees?: number
  /** Set for a line that is neither a fill nor a position, such as an assignment. */
  event?: DealEvent
}

/** A line that books nothing of its own. */
export interface SkippedLine {
  line: number
  reason: string
}

export interface TradesSummary extends ColumnChoice {
  kind: 'trades'
  statement: Statement
  /** Null if the file's layout is not that of a known broker. */
  broker: string | null
  /** The date that its positions stood on, if it says. */
  asOf: string | null
  /** The number of lines in `trades` and `hedges`. */
  rows: number
  trades: TradeLine[]
  hedges: TradeLine[]
  /** Expiries, assignments, exercises and conversions of options. */
  events: TradeLine[]
  /** In a statement of fills, the closing positions that it also lists. */
  positions: TradeLine[]
  skipped: SkippedLine[]
  unmodelled: (Unmodelled & { line: number })[]
}

export interface ColumnChoice {
  headings: string[]
  map: Mapping
}

export type FileSummary = { form: string; warnings: Warning[] } & (
  | { kind: 'prices'; series: SeriesSummary[]; hasAdjusted: boolean }
  | { kind: 'dividends' | 'splits'; series: ActionSeries[] }
  | { kind: 'chain'; quotes: number; calls: number; puts: number; asOf: string; series: ChainSummary[] }
  | ({ kind: 'curve' } & CurveSummary)
  | TradesSummary
)

/** What the user must settle before a file can be imported. With no `choices`, the answer is a value for `about`. */
export interface Question {
  about: keyof Reading
  message: string
  /** The choices that set `about`. */
  answers: string[]
  choices: Choice[]
  /** The future whose multiplier is asked for. */
  subject?: string
}

export interface Choice {
  reading: Reading
  /** What the choice means, where its value does not say. */
  label?: string
}

/**
 * The contents of a file, or the question or error that blocks its import. `top` holds the cells of its first lines.
 */
export type ImportPreview = { top: string[][] } & (
  FileSummary | ({ kind: 'question' } & Question) | { kind: 'refused'; message: string; columns?: ColumnChoice }
)

/** The price histories or chains to import from a file, each with the name of its destination asset. */
export const chosenSeriesSchema = z.array(z.strictObject({ index: z.int().min(0), name: assetName }))
export type ChosenSeries = z.output<typeof chosenSeriesSchema>

/** The changes that an import makes, or would make, to one part of the book. */
export interface ImportEffect {
  name: string
  /** The index of the file's series that this effect comes from. */
  series?: number
  isNew: boolean
  added: number
  unchanged: number
  overwritten: number
  /** The first few overwritten values, each as "where: old → new". */
  changes: string[]
  /** Exchange rates only: the last one as it is stored, such as "1 EUR = 1.0927 USD". */
  latest?: string
  /** Trades only: a description of each of the first hundred new or changed trades. */
  booked?: string[]
}

/** One position of a statement, set beside the book's. Quantities are in units, and negative if short. */
export interface ReconciledPosition {
  status: 'agrees' | 'differs' | 'new' | 'gone'
  account: string | null
  description: string
  /** Null if the statement does not have it. */
  line: number | null
  inBook: number
  inStatement: number
  /** The price at which the difference is booked. Null if there is none, or if it is the day's close. */
  price: number | null
}

export interface ImportOutcome {
  effects: ImportEffect[]
  /** For a statement of positions. */
  reconciliation?: ReconciledPosition[]
  /** The lines that the book, rather than the file, gave a reason to leave out. */
  skipped?: SkippedLine[]
  /** The number under which an import of trades can be undone. Absent if it changed nothing. */
  importId?: number
  warnings: Warning[]
  /** In the window only: a question that comparing the file with the book raised. There are then no effects. */
  question?: Question
}
