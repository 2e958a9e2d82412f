// Optimal Hedge Monte-Carlo for every strike of one expiry at once.
//
// An interval's target is the next date's value function, Σ_j later_j·laterFunction_j(state). So the right-hand side of
// its normal equations is T·later, where T = Σ over the paths of function·(1, H)·laterFunction. Like the matrix, this
// transition T knows nothing of the payoff: once both are made, a strike steps back without visiting a path. All that
// is left for each strike and path is the gain on its hedge, as the hedge errors add up to  cost − payoff + Σ φ·H.
import type { Progress } from '../base/progress.ts'
import type { Job } from '../job/job.ts'
import { addressesOf, call, type BasisTables, type Call, type Row, type RowTable } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { discountAtStep } from '../market/carry.ts'
import { range } from '../numerics/arrays.ts'
import type { Right } from '../numerics/black-scholes.ts'
import { TensorBasis } from '../ohmc/basis.ts'
import { playBackward } from '../ohmc/checkpointed-paths.ts'
import { ContractState, type HedgeDate } from '../ohmc/contract-state.ts'
import { basisOf, layoutFor } from '../ohmc/layout.ts'
import { Regression } from '../ohmc/regression.ts'
import { intrinsic } from '../products/terms.ts'
import { holdingGains } from '../simulation/holding-gains.ts'
import { Simulator } from '../simulation/simulator.ts'

export interface Vanilla {
  right: Right
  strike: number
}

export interface FittedStrip {
  options: { cost: number; hedgeRatio: number; owed: Row; pathsInTheMoney: number }[]
  /** For each path, the P&L of holding the asset until expiry. */
  heldToExpiry: Row
}

/** The number of payoffs that kernels/assembly/strip.ts processes at a time. */
const GROUP = 16
/**
 * The number of dates that are prepared in parallel. It is fixed, so that the thread count cannot change the order of a
 * sum.
 */
const BATCH = 8
/** Paths in one task: few enough for their terms to stay in the CPU cache while every group of payoffs reads them. */
const TASK_PATHS = 1024

/** Each path's cell and position among one date's basis functions. */
interface Placement {
  tables: BasisTables
  functions: number
  cell: Row
  positions: RowTable
}

/**
 * Places the paths on piecewise-linear basis functions with a knot at every strike, which represent every vanilla's
 * payoff exactly.
 */
function placeAtExpiry(space: Workspace, spots: Row, strikes: number[]): Placement & { knots: number[] } {
  const highest = space.unpadded(spots).reduce((a, b) => Math.max(a, b))
  const knots = [0, ...strikes, 2 * Math.max(highest, ...strikes)]
  const [cell, position] = space.rows(2)
  space.run([call('locate', spots, space.floats(knots), knots.length, 0, cell, position)])
  const tables = new TensorBasis([{ nodes: knots.length, cubic: false }], 1).tables(space)
  return { tables, functions: knots.length, cell, positions: space.table([position, position, position]), knots }
}

/** For each strike, the number of paths that end below it. */
function pathsBelow(space: Workspace, { cell, functions }: Placement): number[] {
  const counts = Array(functions).fill(0)
  const cells = new Int32Array(cell.buffer, cell.byteOffset, space.paths)
  for (let path = 0; path < cells.length; path++) counts[cells[path]]++
  for (let j = 1; j < functions; j++) counts[j] += counts[j - 1]
  return counts
}

/**
 * Fits the options, in order of strike with none twice, on the paths and the basis that `fitPolicy` would give the
 * job's own European. There are no trading costs, which would not be linear in the payoff. `owed` is what the seller
 * pays on each path, less the hedge's gains.
 */
export function fitStrip(space: Workspace, job: Job, options: Vanilla[], progress?: Progress): FittedStrip {
  const { market, product, settings } = job
  const [{ spot }] = market.assets
  const discount = discountAtStep(market, product.tenorSteps)
  const layout = layoutFor(job)
  const { functions } = basisOf(layout, 1)
  const maxFunctions = Math.max(functions, options.length + 2)

  const contractState = new ContractState(space, job, layout)
  const simulator = new Simulator(
    space,
    market,
    { seed: settings.seed, stream: 'fitting' },
    contractState.needsVariances,
  )
  // One more than a batch, as the last date of one is the later date of the next.
  const ring = range(Math.min(BATCH + 1, layout.steps.length - 1)).map(() => ({
    regression: new Regression(space, job, layout, contractState.endsAt),
    transition: space.doubles(2 * functions * maxFunctions),
  }))
  const groups = range(Math.ceil(options.length / GROUP))
  const values = groups.map(() => space.doubles(maxFunctions * GROUP))
  const hedges = space.floats(groups.length * BATCH * functions * GROUP)
  const hedgesOf = (group: number, date: number) => hedges.subarray((group * BATCH + date) * functions * GROUP)
  const owed = options.map(() => space.blankRow())
  const [owedTable, heldToExpiry] = [space.table(owed), space.row()]

  function settle(expiry: HedgeDate) {
    const [spots] = expiry.spots
    const placement = placeAtExpiry(
      space,
      spots,
      options.map(({ strike }) => strike / spot),
    )
    const payments = options.flatMap(({ right, strike }, k): Call[] => {
      placement.knots.forEach((knot, j) => {
        values[Math.floor(k / GROUP)][j * GROUP + (k % GROUP)] = discount * intrinsic(right, strike, spot * knot)
      })
      const sign = right === 'call' ? discount : -discount
      return [call('combine', owed[k], sign * spot, spots, 0, spots), call('shift', owed[k], -sign * strike, 0)]
    })
    space.run([...payments, ...holdingGains(market, { step: 0, spots: [space.row(1)] }, expiry, [heldToExpiry])])
    return placement
  }

  let later: Placement | undefined
  let below: number[] = []
  let done = 0
  /** The index of today's hedge in the last batch. */
  let today = 0
  for (const segment of playBackward(space, simulator, contractState, layout.steps)) {
    if (!later) {
      later = settle(segment.at(-1)!)
      below = pathsBelow(space, later)
    }
    for (let end = segment.length - 1; end > 0; end -= BATCH) {
      const batch = range(Math.min(BATCH, end)).map((i) => {
        const { regression, transition } = ring[done++ % ring.length]
        const { grid, whole, gains } = regression
        const [next, own] = [later!, { tables: whole.tables, functions, cell: grid.cell, positions: grid.positions }]
        later = own
        return {
          rows: [own.cell, own.positions, gains[0]],
          prepare: regression.prepare(segment[end - i - 1], segment[end - i]),
          // prettier-ignore
          link: call('accumulateTransition', own.tables, own.cell, own.positions, gains[0], next.tables, next.cell, next.positions, transition),
          solve: (group: number) =>
            call('solveStrip', own.tables, whole.band, transition, next.functions, values[group], hedgesOf(group, i)),
        }
      })
      space.runInParallel(batch.map(({ prepare }) => prepare))
      space.runInParallel(batch.map(({ link }) => [link]))
      space.runInParallel(groups.map((group) => batch.map(({ solve }) => solve(group))))
      const rows = space.integers(addressesOf(batch.flatMap((date) => date.rows)))
      const groupBytes = hedges.byteLength / groups.length
      space.run(
        [call('subtractHedgeGains', later.tables, batch.length, rows, hedges, groupBytes, options.length, owedTable)],
        TASK_PATHS,
      )
      today = batch.length - 1
      progress?.(done / (layout.steps.length - 1))
    }
  }

  // Today every path is at the spot, where only the first basis function is non-zero.
  return {
    options: options.map(({ right }, k) => ({
      cost: values[Math.floor(k / GROUP)][k % GROUP],
      hedgeRatio: hedgesOf(Math.floor(k / GROUP), today)[k % GROUP] / spot,
      owed: owed[k],
      pathsInTheMoney: right === 'put' ? below[k] : space.paths - below[k],
    })),
    heldToExpiry,
  }
}
