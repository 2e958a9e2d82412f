// Market data of listed contracts: futures, exercise styles, settlement prices and the deliverables of adjusted roots.
import { z } from 'zod'
import { isoDate } from './dates.ts'

const assetId = z.int().positive()

export const futureSchema = z.strictObject({
  /** Units of the price in one contract, such as 50 for the E-mini S&P 500. */
  multiplier: z.number().positive().max(1e9),
  expiry: isoDate,
  underlyingId: assetId.nullable(),
})

export const OPTION_STYLES = ['american', 'european'] as const
export type OptionStyle = (typeof OPTION_STYLES)[number]

/** Indices whose listed options are European, by root or by a vendor's ticker. OEX is left out: its options are American. */
const EUROPEAN_ROOTS = new Set(
  `SPX SPXW SPXPM GSPC XSP NDX NDXP XND RUT RUTW MRUT DJX DJI VIX VIXW XEO MXEA MXEF SP500
   SX5E STOXX50E ESTX50 OESX SXXP DAX GDAXI ODAX CAC FCHI AEX SMI SSMI OSMI UKX FTSE IBEX
   NKY N225 NK225 TPX TOPIX HSI HSCEI XJO AXJO KOSPI200 NIFTY`.split(/\s+/),
)

export const isIndexName = (name: string): boolean =>
  name.startsWith('^') && name.toUpperCase() !== '^OEX'
    ? true
    : EUROPEAN_ROOTS.has(name.toUpperCase().replace(/^[$._]|\.X$| INDEX$/g, ''))

/** The exercise style of an asset's listed options. Unless it is stated, only indices and currencies are European. */
export const optionStyleOf = (asset: { name: string; kind?: string; optionStyle?: OptionStyle | null }): OptionStyle =>
  asset.optionStyle ?? (asset.kind === 'currency' || isIndexName(asset.name) ? 'european' : 'american')

/** An exchange's official settlement price, which replaces the day's open or close for contracts that settle on it. */
export const settlementPriceSchema = z.strictObject({
  assetId,
  date: isoDate,
  on: z.enum(['open', 'close']),
  price: z.number().min(-1e12).max(1e12),
})

export type SettlementPrice = z.output<typeof settlementPriceSchema>

/** What one contract of an adjusted root, such as XYZ1, delivers. */
export const deliverableSchema = z.strictObject({
  root: z.string().trim().toUpperCase().min(1).max(20),
  assetId,
  shares: z.number().positive().max(1e9),
  /** In the asset's currency. */
  cash: z.number().min(0).max(1e12).default(0),
  /** What the strike and the premium are multiplied by. An adjustment usually leaves it at 100. */
  multiplier: z.number().positive().max(1e9).default(100),
})

export type Deliverable = z.output<typeof deliverableSchema>
