import type { Job } from '../job/job.ts'
import { add, call, copy, weightedSum, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { mean } from '../numerics/statistics.ts'
import { products } from '../products/index.ts'

/** A logistic of this scale has about the shape of the normal law. */
const SOFTNESS = 0.6

/**
 * A product's summary of many assets, and each asset's share in it. A maximum is rounded off by as much as the assets
 * may still move, so that a share is about the chance that the asset will be the one that counts.
 */
export class SummaryRows {
  readonly summary: Row
  readonly shares: Row[]
  /** The calls that fill them in on a step. */
  readonly compute: (step: number, spots: Row[]) => Call[]

  constructor(space: Workspace, { market, product }: Job) {
    const { kind, lines: absolute } = products[product.kind].summary!(product)
    const lines = absolute.map(({ slope, offset }, m) => [slope * market.assets[m].spot, offset])
    const yearlyMove = mean(lines.map(([slope], m) => Math.abs(slope) * market.assets[m].model.vol))
    const softness = (step: number) =>
      SOFTNESS * yearlyMove * Math.sqrt((product.tenorSteps - step) / market.stepsPerYear)
    const [summary, part, unused] = space.rows(3)
    const shares = space.rows(kind === 'sum' ? 0 : lines.length)
    this.summary = summary
    this.shares = shares
    // Each share's row first takes its spot, and the kernel then works in place.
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
}
