// Recognises the rows of a curve's table that are not points: totals and averages, and rows about the columns.
import { plain } from '../cells/headings.ts'
import { isMissing, looksLikeNumber } from '../cells/numbers.ts'
import type { Line } from '../grid/grid.ts'
import { readUnit, splitRate } from './units.ts'

export type Aside = 'summary' | 'units' | 'multiplier' | 'description'

const SUMMARY =
  /(?<!\p{L})((sub)?totals?|sum(me)?|averages?|avg|mean|median|min(imum)?|max(imum)?|high(est)?|low(est)?|st(an)?d(ard)?\.? ?dev\p{L}*|count|change|gesamt|durchschnitt|mittelwert|moyenne|somme|promedio|media|totale|平均|合計|合计)(?!\p{L})/iu
const LABELS: [RegExp, Aside][] = [
  [/^(units?(ofmeasure)?|einheit|unite|unidad|単位|单位)$/, 'units'],
  [/^((unit)?multiplier|unitmult|scale|dimension)$/, 'multiplier'],
  [
    /^(currency|(unique)?identifier|series(id|code|description)|frequency|source|decimals|lastupdated?)$/,
    'description',
  ],
]

/** What a row is, if it is not a point. Ask only of a row that lacks a readable date or term. */
export function asideOf({ cells }: Line): Aside | undefined {
  const filled = cells.filter((cell) => !isMissing(cell))
  const labelled = LABELS.find(([pattern]) => filled.some((cell) => pattern.test(plain(cell))))
  if (labelled) return labelled[1]
  if (filled.some((cell) => SUMMARY.test(cell))) return 'summary'
  return filled.some(readUnit) && !filled.some((cell) => looksLikeNumber(splitRate(cell).figure)) ? 'units' : undefined
}
