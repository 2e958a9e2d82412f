import { warning, warningIf, withSubject, type Warning } from '../../../src-engine/base/warnings.ts'
import { counted } from '../../display/format.ts'
import type { History } from '../../domain/asset.ts'
import { formatPair } from '../../domain/currency-pairs.ts'
import type { Reading, SeriesSummary } from '../../domain/import.ts'
import { currencyMentioned } from '../cells/currencies.ts'
import { Findings } from '../findings.ts'
import { refusalWith } from '../formats/error-cells.ts'
import { refuseOtherTables } from '../formats/other-tables.ts'
import type { Grid } from '../grid/grid.ts'
import { findBody, type Body } from './body.ts'
import { findColumns } from './columns.ts'
import { checkBase, isPerEuro, pairOf } from './exchange-rates.ts'
import { readObservations, type Observation } from './observations.ts'
import { seriesOf, type Series } from './series.ts'

export type { Series }

export interface PriceFile {
  kind: 'prices'
  series: Series[]
  hasAdjusted: boolean
  warnings: Warning[]
}

/** The limit on warnings. Series with the same finding, such as a shared holiday, share one warning. */
const MAX_WARNINGS = 30

function sharedWarnings(found: [name: string, Findings][]): Warning[] {
  const seriesByFinding = new Map<string, { code: string; names: string[] }>()
  for (const [name, findings] of found) {
    for (const { code, message } of findings.warnings) {
      if (!seriesByFinding.has(message)) seriesByFinding.set(message, { code, names: [] })
      seriesByFinding.get(message)!.names.push(name)
    }
  }
  const listed = (names: string[]) =>
    names.length > 10 ? `${names[0]} and ${names.length - 1} others` : names.join(', ')
  const warnings = Array.from(seriesByFinding, ([message, { code, names }]) =>
    withSubject(listed(names), { code, message }),
  )
  const more = warnings.length - MAX_WARNINGS
  return [
    ...warnings.slice(0, MAX_WARNINGS),
    ...warningIf(more > 0, 'more-warnings', `There are ${more} more warnings of these kinds.`),
  ]
}

function unreadWarnings({ header, footer }: Body): Warning[] {
  const unread = [...header.filter(({ cells }) => cells.some((cell) => /^\d+[.,]\d+$/.test(cell))), ...footer]
  if (unread.length === 0) return []
  const [{ line, cells }] = unread
  return [
    warning(
      'skipped-undated-lines',
      `Left out ${counted(unread.length, 'line')} with no dated price; the first is line ${line}, "${cells.join(' ').trim().slice(0, 60)}".`,
    ),
  ]
}

/** A table of exchange rates lists each currency on every date, whether or not it was quoted then. */
const whileQuoted = (observations: Observation[]) => observations.filter(({ close }) => close !== undefined)

/** Reads every price history in a file. A series with no heading takes `fileName`. */
export function readPrices(grid: Grid, reading: Reading, fileName: string): PriceFile {
  const body = findBody(grid)
  if (reading.kind !== 'prices') refuseOtherTables(body.header, body.sample)
  const columns = findColumns(body, reading.adjusted)
  const errors = new Findings()
  const observed = readObservations(body, columns, reading, fileName, errors)
  checkBase(observed, reading)
  const isEcb = !reading.fxBase && !reading.fxQuote && !reading.kind && isPerEuro(observed, fileName)
  const found: [string, Findings][] = []
  const series = Array.from(observed, ([name, observations]) => {
    const [pair, findings] = [pairOf(name, isEcb ? { fxBase: 'EUR' } : reading), new Findings()]
    found.push([name, findings])
    return seriesOf(name, pair && observed.size > 1 ? whileQuoted(observations) : observations, pair, reading, findings)
  }).filter(({ dates }) => dates.length > 0)
  const mentioned = currencyMentioned(
    body.header
      .filter(({ cells }) => cells.filter(Boolean).length === 1)
      .flatMap(({ cells }) => cells)
      .join(' '),
  )
  if (mentioned) for (const one of series) one.mentionedCurrency = mentioned
  if (series.length === 0) throw refusalWith(errors, 'The file has no price above zero.')

  const warnings = [
    ...warningIf(
      isEcb,
      'rates-per-euro',
      'The file is read as the ECB’s reference rates: units of each currency for one euro.',
    ),
    ...errors.warnings,
    ...sharedWarnings(found),
    ...warningIf(
      body.header.length === 0 && columns.closes.length > 1,
      'no-header',
      'The file has no header, so every column of numbers is listed.',
    ),
    ...unreadWarnings(body),
  ]
  return { kind: 'prices', series, hasAdjusted: columns.hasAdjusted, warnings }
}

export function summariseSeries(series: History & Pick<Series, 'name'> & Partial<Series>): SeriesSummary {
  const { name, dates, closes, currency, pair, opens, dividends = [], splits = [] } = series
  return {
    name,
    rows: dates.length,
    firstDate: dates[0],
    lastDate: dates.at(-1)!,
    firstClose: closes[0],
    lastClose: closes.at(-1)!,
    ...(currency && { currency }),
    ...(pair && { pair: formatPair(pair) }),
    ...(opens && { opens: opens.filter((open) => open !== null).length }),
    ...(dividends.length > 0 && { dividends }),
    ...(splits.length > 0 && { splits }),
  }
}
