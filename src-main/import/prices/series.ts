import type { TradedHistory } from '../../domain/asset.ts'
import type { Pair } from '../../domain/currency-pairs.ts'
import type { Dividend } from '../../domain/dividends.ts'
import type { Reading } from '../../domain/import.ts'
import { splitSchema, type SplitDraft } from '../../domain/splits.ts'
import { unitFactor } from '../cells/currencies.ts'
import { unrounded } from '../cells/ratios.ts'
import type { Findings } from '../findings.ts'
import { LineError } from '../line-error.ts'
import { checkHistory, pricedLines, trueOpens } from './checks.ts'
import type { Observation } from './observations.ts'
import { scaled } from './restatement.ts'

/** One history as its file gives it, oldest first. The vendor may have restated it for splits. */
export interface Series extends TradedHistory {
  name: string
  currency?: string
  /** A currency that the file's title mentions, which need not be that of its prices. */
  mentionedCurrency?: string
  /** Set if it is an exchange rate. */
  pair?: Pair
  dividends: Dividend[]
  splits: SplitDraft[]
  /** True if its split column has a 1 on ordinary days. The vendors who write that do not restate their closes. */
  hasSplitFactors?: boolean
}

/** Brings lines that mix a currency and its minor unit to the unit of the last, and returns that unit. */
function unifyUnits(name: string, observations: Observation[], findings: Findings): string | undefined {
  const unit = observations.findLast(({ close, currency }) => close !== undefined && currency)?.currency
  for (const one of observations) {
    if (!unit || !one.currency || one.currency === unit || one.close === undefined) continue
    const factor = unitFactor(one.currency, unit)
    if (!factor) throw new LineError(`Line ${one.line} gives ${name} in ${one.currency}, and a later date in ${unit}.`)
    for (const field of ['close', 'open', 'dividend'] as const) one[field] &&= scaled(one[field], factor)
    findings.note('converted-units', `converted prices from ${one.currency} to ${unit}`, one.date)
  }
  return unit
}

/** A column that has a dividend on most of at least this many lines is a running total or a yield, and not cash. */
const RUNNING_LINES = 6

function dividendsOf(observations: Observation[], findings: Findings): Dividend[] {
  const paying = observations.filter(({ dividend }) => dividend)
  const negative = paying.find(({ dividend }) => dividend! < 0)
  if (negative) throw new LineError(`Line ${negative.line}: a dividend cannot be negative.`)
  const isRunning = paying.length >= RUNNING_LINES && paying.length > observations.length / 2
  if (!isRunning)
    return [...new Map(paying.map(({ date, dividend }) => [date, { exDate: date, amount: dividend! }])).values()]
  findings.note(
    'skipped-running-dividends',
    'left out a dividend column that is filled on most lines, as a yearly total or a yield would be',
    `from ${paying[0].date}`,
  )
  return []
}

function splitsOf(observations: Observation[]): SplitDraft[] {
  const splits = new Map<string, SplitDraft>()
  for (const { line, date, split } of observations) {
    if (!split || split === 1) continue
    const { data } = splitSchema.safeParse({ exDate: date, ratio: unrounded(split) })
    if (!data) throw new LineError(`Line ${line}: ${split} is too large or too small for a split's ratio.`)
    splits.set(date, data)
  }
  return [...splits.values()]
}

/** Sorts and checks one series. What it leaves out or suspects goes to `findings`. */
export function seriesOf(
  name: string,
  observations: Observation[],
  pair: Pair | undefined,
  reading: Reading,
  findings: Findings,
): Series {
  observations.sort((a, b) => (a.date < b.date ? -1 : Number(a.date > b.date)))
  // No exchange rate is at or below zero.
  if (pair) for (const one of observations) if (one.close! <= 0) one.close = undefined
  const stated = pair ? undefined : unifyUnits(name, observations, findings)
  for (const { line } of observations.filter((one) => one.hasUnknownCurrency && !pair && !reading.currency))
    findings.note('unknown-currency', 'The Currency is not a code such as EUR, so it is not used', `line ${line}`)
  const priced = pricedLines(observations, name, reading, findings)
  const history = { dates: priced.map(({ date }) => date), closes: priced.map(({ close }) => close) }
  const splits = splitsOf(observations)
  checkHistory(history, pair ? undefined : splits, findings)
  if (pair) return { name, ...history, pair, dividends: [], splits: [] }
  const opens = trueOpens(priced, findings)
  return {
    name,
    ...history,
    opens: opens.some((open) => open !== null) ? opens : undefined,
    currency: reading.currency ?? stated,
    dividends: dividendsOf(observations, findings),
    splits,
    hasSplitFactors: observations.some(({ split }) => split === 1),
  }
}
