// Pairs each trade of one run with the same deal in another, across splits and part exercises.
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { unitsSold } from '../../domain/position.ts'
import type { RunTrade, TradeStanding } from '../../domain/run.ts'
import { splitTrade, unitsAfterSplits } from '../../domain/trade-splits.ts'
import type { Trade } from '../../domain/trade.ts'
import type { TradeValuation } from '../../domain/valuation.ts'
import { contractDigest } from '../../runs/contract-digest.ts'
import { standingIn } from '../../runs/standing.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'

export type Outcome = RunTrade & { standing: TradeStanding; valuation?: TradeValuation }

/** One position in two runs. It is `kept` if it is the same deal in both, or differs only by its fills. */
export interface Pair {
  id: number
  before?: Outcome
  after?: Outcome
  kept: boolean
}

/** The trades made up to a run's date, by id. */
function outcomesOf(book: BookFile, run: Run): Map<number, Outcome> {
  const traded = run.trades.filter(({ trade }) => trade.tradeDate <= run.valuationDate)
  const valuationOf = ({ status, fingerprint }: RunTrade) =>
    status === 'ok' ? book.valuations.find(fingerprint!) : undefined
  return new Map(
    traded.map((one) => [one.trade.id, { ...one, standing: standingIn(run, one.trade), valuation: valuationOf(one) }]),
  )
}

/** Each underlying's new shares for an old one, between two runs. */
const splitsBetween = (before: Outcome, after: Outcome): number[] =>
  before.standing.splitRatios.map((ratio, m) => (after.standing.splitRatios[m] ?? ratio) / ratio)

/** The units that one unit of the first run has become in the second. */
export const unitsBetween = (before: Outcome, after: Outcome): number =>
  unitsAfterSplits(before.trade, splitsBetween(before, after))

/** Terms that were restated in two steps, or in one, can differ in their last digits. */
const rounded = (trade: Trade): Trade =>
  JSON.parse(JSON.stringify(trade, (_, value) => (typeof value === 'number' && value ? toFigures(value, 11) : value)))

/** How the first run's trade differs from the second's, once it is restated for splits. */
function compared(before: Outcome, after: Outcome): Record<'sameContract' | 'sameTerms' | 'sameSize', boolean> {
  const [was, is] = [splitTrade(before.trade, splitsBetween(before, after)), after.trade].map(rounded)
  const sameContract = contractDigest(was) === contractDigest(is)
  return {
    sameContract,
    sameTerms: sameContract && was.side === is.side && was.tradedPrice === is.tradedPrice,
    sameSize: unitsSold(was) === unitsSold(is),
  }
}

/** A part exercise leaves two trades where there was one. This divides the first run's trade in the same way. */
function divideExercised(was: Map<number, Outcome>, now: Map<number, Outcome>): void {
  const withQuantity = (one: Outcome, quantity: number) => ({ ...one, trade: { ...one.trade, quantity } })
  for (const [id, part] of now) {
    if (was.has(id)) continue
    const whole = [...was.values()].find((before) => {
      const rest = now.get(before.trade.id)
      if (!rest || !(part.trade.exercisedOn || rest.trade.exercisedOn)) return false
      const lost = before.trade.quantity * unitsBetween(before, rest) - rest.trade.quantity
      return lost > part.trade.quantity * (1 - 1e-9) && compared(before, part).sameTerms
    })
    if (!whole) continue
    const quantity = part.trade.quantity / unitsBetween(whole, part)
    const standing = { ...whole.standing, dealings: undefined }
    was.set(id, withQuantity({ ...whole, trade: { ...whole.trade, id }, standing }, quantity))
    was.set(whole.trade.id, withQuantity(whole, whole.trade.quantity - quantity))
  }
}

const fillsOf = ({ standing }: Outcome) => standing.dealings?.fills ?? 1

/** Every trade of either run, in order of number. */
export function pairsOf(book: BookFile, runs: Run[]): Pair[] {
  const [was, now] = runs.map((run) => outcomesOf(book, run))
  divideExercised(was, now)
  return [...new Set([...was.keys(), ...now.keys()])]
    .sort((a, b) => a - b)
    .map((id) => {
      const [before, after] = [was.get(id), now.get(id)]
      const same = before && after && compared(before, after)
      const isDealt = same?.sameContract && fillsOf(before!) !== fillsOf(after!)
      return { id, before, after, kept: Boolean(isDealt || (same?.sameTerms && same.sameSize)) }
    })
}
