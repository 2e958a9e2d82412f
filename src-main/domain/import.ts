import { z } from 'zod'
import { assetName } from './asset.ts'
import { isoDate } from './dates.ts'

export const MAX_IMPORT_BYTES = 200 * 2 ** 20
export const TOO_LARGE = `It is larger than ${MAX_IMPORT_BYTES / 2 ** 20} MB.`
/** The window sends a file in pieces of this size, so that neither side stalls. */
export const UPLOAD_BYTES = 3 * 2 ** 20

export const FILE_KINDS = ['prices', 'chain', 'curve', 'trades'] as const
export type FileKind = (typeof FILE_KINDS)[number]

export const ENCODINGS = [
  ...(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'windows-1250', 'windows-1251', 'windows-1253'] as const),
  ...(['windows-1254', 'shift_jis', 'gbk', 'big5', 'euc-kr'] as const),
] as const

/** What a curve's figures are. */
export const RATE_BASES = {
  par: 'Par yields, half-yearly coupons',
  'par-annual': 'Par yields, yearly coupons',
  zero: 'Zero rates, continuous',
  'zero-annual': 'Zero rates, compounded yearly',
  discount: 'Discount factors',
}
export type RateBasis = keyof typeof RATE_BASES

/** Which heading of a file holds each field of a trade. An empty one means none. */
const mappingSchema = z.record(z.string().max(60), z.string().max(500))
export type Mapping = z.output<typeof mappingSchema>

/** What the user says of a file. Whatever is left out is read from the file, or asked. */
export const readingSchema = z.strictObject({
  kind: z.enum(FILE_KINDS).optional(),
  sheet: z.string().max(100).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  /** Of a chain or a curve that has none. */
  date: isoDate.optional(),
  /** Takes Adj Close where a history has both. */
  adjusted: z.boolean().optional(),
  unit: z.enum(['percent', 'decimal']).optional(),
  rates: z.enum(Object.keys(RATE_BASES) as RateBasis[]).optional(),
  /** Units in one listed contract. */
  multiplier: z.number().positive().max(1e9).optional(),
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
}

export interface ChainSummary {
  name: string
  quotes: number
  twoSided: number
  days: number
  firstDate: string
  lastDate: string
  /** On the last day. */
  spot: number | null
  roots: string[]
  expiries: string[]
}

export interface CurveSummary {
  rows: number
  days: number
  firstDate: string | null
  lastDate: string | null
  /** Null where the file does not say, and nor has the user. */
  rates: RateBasis | null
  /** The latest curve, as [years, rate or factor]. Rates are decimals. */
  points: [number, number][]
}

export interface TradeLine {
  line: number
  description: string
  underlyings: string[]
  /** Negative where we sell. */
  quantity: number
  price: number | null
  expiry: string | null
}

export interface ColumnChoice {
  headings: string[]
  map: Mapping
}

export type FileSummary = { form: string; warnings: string[] } & (
  | { kind: 'prices'; series: SeriesSummary[]; hasAdjusted: boolean }
  | { kind: 'chain'; quotes: number; calls: number; puts: number; asOf: string; series: ChainSummary[] }
  | ({ kind: 'curve' } & CurveSummary)
  | ({ kind: 'trades'; rows: number; trades: TradeLine[]; hedges: TradeLine[] } & ColumnChoice)
)

/** What an import would read, or why it cannot yet. `top` is the file's first lines, as they were parted into cells. */
export type ImportPreview = { top: string[][] } & (
  | FileSummary
  | { kind: 'question'; about: keyof Reading; message: string; answers: string[] }
  | { kind: 'refused'; message: string; columns?: ColumnChoice }
)

/** The histories or chains to take from a file, and the assets that they go to. */
export const chosenSeriesSchema = z.array(z.strictObject({ index: z.int().min(0), name: assetName }))
export type ChosenSeries = z.output<typeof chosenSeriesSchema>

/** What an import would do to one part of the book, or did. */
export interface ImportEffect {
  name: string
  isNew: boolean
  added: number
  unchanged: number
  overwritten: number
  /** The first few of the overwritten, each as "where: old → new". */
  changes: string[]
  /** Of trades: the first hundred that are new or changed, each spelt out. */
  booked?: string[]
}

export interface ImportOutcome {
  effects: ImportEffect[]
  warnings: string[]
}
