import type { Warning } from '../../../src-engine/base/warnings.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { History } from '../../domain/asset.ts'
import { gapsOf } from '../../market-data/histories.ts'
import { Findings } from '../findings.ts'
import { LineError } from '../line-error.ts'

export interface Observation {
  line: number
  date: string
  /** Undefined where the file marks the price as missing. */
  close: number | undefined
}

/** A one-step move by this factor is more often a split or a change of unit than a market move. */
const SUSPECT_FACTOR = 1.8
/**
 * A three-for-two split is no larger than a crash, so it is recognised by its exact size, to this relative tolerance.
 */
const THREE_FOR_TWO = { factor: 2 / 3, within: 0.015 }
/** A gap is reported if it exceeds both this many calendar days and this multiple of the usual gap. */
const SUSPECT_GAP = { days: 7, timesUsual: 2.5 }

const looksLikeSplit = (move: number) =>
  Math.max(move, 1 / move) >= SUSPECT_FACTOR || Math.abs(move / THREE_FOR_TWO.factor - 1) < THREE_FOR_TWO.within

/** Sorts one series and drops invalid prices. Warns of what it dropped, and of suspicious jumps and gaps. */
export function checkSeries(name: string, observations: Observation[]): History & { warnings: Warning[] } {
  const history: History = { dates: [], closes: [] }
  const findings = new Findings()

  let previous: Observation | undefined
  for (const now of observations.sort((a, b) => (a.date < b.date ? -1 : Number(a.date > b.date)))) {
    if (now.close === undefined) findings.note('skipped-missing-prices', 'left out dates with no price', now.date)
    else if (now.close <= 0) findings.note('skipped-non-positive-prices', 'left out prices at or below zero', now.date)
    else if (now.date !== previous?.date) {
      const move = now.close / (previous?.close ?? now.close)
      if (looksLikeSplit(move)) {
        findings.note(
          'suspected-split',
          'jumps like a split or a change of unit',
          `${now.date} (×${toFigures(move, 3)})`,
        )
      }
      history.dates.push(now.date)
      history.closes.push(now.close)
      previous = now
    } else if (now.close === previous.close)
      findings.note('skipped-repeated-prices', 'left out repeated lines', now.date)
    else throw new LineError(`Lines ${previous.line} and ${now.line} give different prices for ${name} on ${now.date}.`)
  }

  const { gaps, medianGap } = gapsOf(history)
  gaps.forEach((days, i) => {
    if (days > Math.max(SUSPECT_GAP.days, SUSPECT_GAP.timesUsual * medianGap))
      findings.note('history-gaps', 'has gaps', `${days} days after ${history.dates[i]}`)
  })
  return { ...history, warnings: findings.warnings }
}
