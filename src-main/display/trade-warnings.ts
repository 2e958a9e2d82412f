import { withSubject, type Warning } from '../../src-engine/base/warnings.ts'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import { tradeNumbers } from './format.ts'

/** Each distinct warning on the trades once, after the numbers of the trades that have it. */
export function tradeWarnings(trades: { id: number; warnings: Warning[] }[]): Warning[] {
  const all = trades.flatMap(({ id, warnings }) => warnings.map((warning) => ({ id, warning })))
  return groupsOf(all, ({ warning }) => warning.message).map((same) =>
    withSubject(tradeNumbers(same).replace(/^t/, 'T'), same[0].warning),
  )
}
