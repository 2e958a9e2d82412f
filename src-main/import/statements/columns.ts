// Columns whose headings are unknown, but whose cells show what they hold.
import type { Mapping } from '../../domain/import.ts'
import { plain } from '../cells/headings.ts'
import { readSide } from '../trades/deal.ts'
import type { Section } from './section.ts'

const SAMPLED_LINES = 200

export function sampleOf({ headings, lines }: Section, heading?: string): string[] {
  const column = heading ? headings.indexOf(heading) : -1
  return lines.slice(0, SAMPLED_LINES).flatMap(({ cells }) => cells[column] || [])
}

const IS_FIELD: Record<string, (text: string) => unknown> = {
  side: (text) => readSide(text) && !/^(long|short)$/i.test(text),
  status: (text) => /^(filled|executed|cancell?ed|rejected)$/i.test(text),
}

/** Adds the side and the status if a column holds their words. `chosen` are the fields that the user has decided. */
export function withEvidentColumns(section: Section, map: Mapping, chosen: Mapping): Mapping {
  const found = { ...map }
  // A hedge has a setting called State, and an order's State is its status.
  const isFree = (heading: string) =>
    heading !== '' && (plain(heading) === 'state' || !Object.values(found).includes(heading))
  for (const [field, fits] of Object.entries(IS_FIELD)) {
    if (field in found || field in chosen) continue
    const heading = section.headings.filter(isFree).find((one) => {
      const texts = sampleOf(section, one)
      return texts.filter(fits).length >= Math.max(1, texts.length / 2)
    })
    if (heading) found[field] = heading
    if (heading && found.state === heading) delete found.state
  }
  return found
}
