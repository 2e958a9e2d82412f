// Instruments that a statement holds and Hurdle does not model. The book keeps their names, and keeps saying that they are missing.
import { z } from 'zod'
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { accountName } from './deal.ts'

export const unmodelledSchema = z.object({
  name: z.string(),
  /** The statement's own words for it, where its name is only a code. */
  description: z.string().optional(),
  /** In the singular, such as "bond". */
  kind: z.string(),
  account: accountName.optional(),
  /** As the statement counts it, and negative for a sale. Null if the line gives none. */
  quantity: z.number().nullable(),
})

export type Unmodelled = z.output<typeof unmodelledSchema>

export const unmodelledName = ({ name, description }: Unmodelled): string =>
  description ? `${name}, ${description}` : name

const MAX_NAMED = 5

export function unmodelledWarnings(held: Unmodelled[]): Warning[] {
  const names = held.slice(0, MAX_NAMED).map((one) => `${unmodelledName(one)} (${one.kind})`)
  const more = held.length > MAX_NAMED ? ` and ${held.length - MAX_NAMED} more` : ''
  return warningIf(
    held.length > 0,
    'unmodelled-instruments',
    `Missing from every figure, because Hurdle does not model ${held.length > 1 ? 'them' : 'it'}: ${names.join('; ')}${more}.`,
  )
}
