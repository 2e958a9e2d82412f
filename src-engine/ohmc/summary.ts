import type { Job } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { add, call, copy, weightedSum, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { mean } from '../numerics/statistics.ts'
import { products } from '../products/index.ts'
import { operationNumber } from './vector-value.ts'

/** A logistic distribution with this scale approximates the standard normal. */
const SOFTNESS = 0.6

/**
 * Computes a product's aggregate of many assets, and each asset's weight (share) in it. A maximum becomes a soft
 * maximum, scaled by the assets' standard deviation to expiry. A share is then about the probability that its asset
 * determines the payoff.
 */
export class SummaryRows {
  readonly summary: Row
  readonly shares: Row[]
  /** Returns the calls that fill in `summary` and `shares` on a step. */
  readonly compute: (step: number, spots: Row[]) => Call[]

  constructor(space: Workspace, { market, product }: Job) {
    const levels = contractLevels({ market, product })
    const { kind, lines: absolute } = products[product.kind].summary!(product)
    const lines = absolute.map(({ slope, offset }, m) => [slope * levels[m], offset])
    const yearlyMove = mean(lines.map(([slope], m) => Math.abs(slope) * market.assets[m].model.vol))
    const softness = (step: number) =>
      SOFTNESS * yearlyMove * Math.sqrt((product.tenorSteps - step) / market.stepsPerYear)
    const [summary, part, unused] = space.rows(3)
    const shares = space.rows(kind === 'sum' ? 0 : lines.length)
    this.summary = summary
    this.shares = shares
    // Copy each spot into its share's row, because the kernel works in place.
    const load = (spots: Row[]) => shares.map((share, m) => copy(share, spots[m]))

    if (kind === 'sum') {
      this.compute = (_, spots) =>
        weightedSum(
          summary,
          lines.map(([slope]) => slope),
          spots,
        )
    } else if (kind === 'largest') {
      const [table, packed] = [space.table(shares), space.floats(lines.flat())]
      this.compute = (step, spots) => [
        ...load(spots),
        call('softMaximum', table, packed, lines.length, softness(step), summary, table),
      ]
    } else {
      const againstZero = shares.map((share, m) => ({
        table: space.table([share, unused]),
        packed: space.floats([...lines[m], 0, 0]),
      }))
      this.compute = (step, spots) => [
        ...load(spots),
        ...againstZero.flatMap(({ table, packed }, m) => [
          call('softMaximum', table, packed, 2, softness(step), m === 0 ? summary : part, table),
          ...(m === 0 ? [] : [add(summary, part)]),
        ]),
      ]
    }
  }

  /** Returns the calls that write the largest share to `out`, once the shares are filled in. */
  topShare(out: Row): Call[] {
    const [first, ...others] = this.shares
    return others.map((share, i) => call('operate', operationNumber('max'), out, i === 0 ? first : out, share, 0))
  }
}
