// Values on their way into SQLite. `decode.ts` reads them back.
import { randomBytes } from 'node:crypto'
import { plainWarnings } from '../../src-engine/base/warnings.ts'
import type { HedgeDraft } from '../domain/hedges.ts'

/** Identifies a trade or a hedge across exports and imports. It starts with a letter, so that a spreadsheet treats it as text. */
export const newReference = (): string => `H${randomBytes(5).toString('hex').toUpperCase()}`

export const toJson = (value: unknown): string | null => (value === null ? null : JSON.stringify(plainWarnings(value)))

/** The columns that a trade and a hedge share. */
export const dealColumns = ({ account, fees, origin }: Pick<HedgeDraft, 'account' | 'fees' | 'origin'>) => ({
  account: account ?? null,
  fees: fees ?? null,
  origin: origin ? JSON.stringify(origin) : null,
})

/** A row as SQL returns it: the `Json` columns are still text. */
export type RawRow<Decoded, Json extends keyof Decoded> = Omit<Decoded, Json> & Record<Json, string>
