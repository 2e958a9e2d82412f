import { call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import type { Dynamics } from '../models/dynamics.ts'
import { definitionOf } from '../models/index.ts'
import { range } from '../numerics/arrays.ts'
import { identity, lowerCholesky } from '../numerics/correlation-matrix.ts'
import { scrambled } from '../numerics/random-stream.ts'
import { ImportanceSampler, type SamplingPlan } from './importance-sampler.ts'

/** The state of every path at one step. Spots are relative to today's, so they start at 1. */
export interface Snapshot {
  step: number
  spots: Row[]
  /** Each model's variance for the next step, where the simulator was asked for it and the model has one. */
  variances?: (Row | undefined)[]
}

/** The random streams. Each gives an independent set of paths under the same seed. */
export const STREAMS = { fitting: 0, validation: 1, book: 2, calibration: 3, exercise: 4 } as const

/** Which paths to simulate. A path depends only on its seed, stream and number. */
export interface Draws {
  seed: number
  stream: keyof typeof STREAMS
  /** The paths' numbers. If omitted, they count up from `firstPath`, or from 0. */
  pathIds?: readonly number[]
  firstPath?: number
  /** Importance sampling. If `weighted`, the `sampler` also computes the weights, which needs every asset simulated on every step. */
  importance?: SamplingPlan & { weighted?: boolean }
}

/** One draw of the generator gives this many steps' noise. */
const STEPS_PER_DRAW = 4
/** The floor on the spot after a cash dividend, as a share of today's spot. */
const MIN_SPOT = 1e-6

function dynamicsOf(space: Workspace, { assets, stepsPerYear }: Market): Dynamics[] {
  const all = assets.map(({ model }, source) => ({
    model,
    context: { space, source, assets: assets.length, stepYears: 1 / stepsPerYear },
  }))
  return all.map(({ model, context }) => {
    const peers = all.filter((other) => other.model.kind === model.kind)
    return definitionOf(model).dynamics(model, context, peers)
  })
}

/** The Cholesky factor of some assets' correlations, by rows, with zeros in the places of the other assets. */
function mixingOf({ assets, correlation = identity(assets.length) }: Market, members: number[]): number[] {
  const lower = lowerCholesky(members.map((m) => members.map((n) => correlation[m][n])))
  const places = assets.map((_, m) => members.indexOf(m))
  return places.flatMap((i) => places.map((j) => (i < 0 || j < 0 ? 0 : lower[i * members.length + j])))
}

/** Simulates all the assets and currencies of a market jointly, under their real-world models. */
export class Simulator {
  readonly sampler?: ImportanceSampler
  readonly #space: Workspace
  readonly #market: Market
  readonly #dynamics: Dynamics[]
  readonly #drawNoise: (from: number, to: number, moving: number[]) => Call[]
  /** A ring buffer with one snapshot's rows for each step of a draw. */
  readonly #ring: Omit<Snapshot, 'step'>[]
  #now: Snapshot

  constructor(
    space: Workspace,
    given: Market,
    { seed, stream, pathIds, firstPath = 0, importance }: Draws,
    withVariances = false,
  ) {
    const market = { ...given, assets: factorsOf(given) }
    const count = market.assets.length
    const ids = space.integers(space.rowBytes / 4)
    for (let i = 0; i < ids.length; i++) ids[i] = pathIds ? pathIds[Math.min(i, pathIds.length - 1)] : firstPath + i
    const dynamics = dynamicsOf(space, market)
    // Bank k holds the k-th noise of every asset that has one. The noises in a bank are correlated with one another.
    const banks = range(Math.max(...dynamics.map(({ noises }) => noises))).map((bank) => {
      const members = range(count).filter((m) => dynamics[m].noises > bank)
      return { first: bank * count, members, lower: space.floats(mixingOf(market, members)) }
    })
    if (importance) {
      const key = scrambled(scrambled(seed) + STREAMS[stream])
      const { correlation = identity(count) } = market
      this.sampler = new ImportanceSampler(space, { pathIds: ids, key, correlation }, importance)
    }
    const { sampler } = this
    const normals = (group: number, moving: number[]) =>
      banks.flatMap(({ first, members, lower }, bank) => {
        const users = members.filter(
          (m) => moving.includes(m) && (group === 0 || !dynamics[m].firstStepOnly?.includes(bank)),
        )
        const drawn = members.filter((m) => m <= Math.max(...users))
        return [
          ...drawn.map((m) => call('drawNormals', ids, seed, STREAMS[stream], group, first + m)),
          // In reverse order, because each row is overwritten by a mix of itself and the rows before it.
          ...users
            .filter((m) => m > members[0])
            .reverse()
            .map((m) => call('correlate', lower.subarray(m * count), first, m)),
        ]
      })
    this.#drawNoise = (from, to, moving) => [
      ...normals(Math.floor(from / STEPS_PER_DRAW), moving),
      ...moving.flatMap((m) => sampler?.shift(m, from - (from % STEPS_PER_DRAW)) ?? []),
      ...(importance?.weighted ? sampler!.weigh(from, to) : []),
      ...moving.flatMap((m) => dynamics[m].shapeNoise ?? []),
    ]
    const atToday = () => ({
      spots: dynamics.map(() => space.row(1)),
      variances: dynamics.map(({ variance }) => (withVariances && variance ? space.row(variance[0]) : undefined)),
    })
    this.#space = space
    this.#market = market
    this.#dynamics = dynamics
    this.#ring = range(STEPS_PER_DRAW).map(atToday)
    this.#now = { step: 0, ...this.#ring[0] }
  }

  get now(): Snapshot {
    return this.#now
  }

  /** The models' state rows. With those of `now`, they are all that a checkpoint needs. */
  get memory(): Row[] {
    return this.#dynamics.flatMap(({ state }) => state)
  }

  /** Multiplies one path's variance for the next step, if the asset's model has one. Flush the workspace first. */
  scaleVariance(asset: number, path: number, factor: number): void {
    for (const row of [this.#dynamics[asset].variance, this.#now.variances?.[asset]]) if (row) row[path] *= factor
  }

  /** Goes back to a step. The caller restores the rows of `now` and of `memory`. */
  rewindTo(step: number): void {
    this.#now = { step, ...this.#ring[step % STEPS_PER_DRAW] }
  }

  /**
   * Yields the current step, then every step up to `lastStep`. A snapshot's rows are reused soon after it is yielded.
   * `wantedUntil` gives the last step needed for each asset; dropping an asset then does not change the others' paths.
   */
  *walk(lastStep: number, wantedUntil?: readonly number[]): Generator<Snapshot> {
    for (const now of this.queueWalk(lastStep, wantedUntil)) {
      this.#space.flush()
      yield now
    }
  }

  /** Like `walk`, but leaves the calls in the workspace's queue, for a caller that queues its own work on each step. */
  *queueWalk(lastStep: number, wantedUntil?: readonly number[]): Generator<Snapshot> {
    yield this.#now
    while (this.#now.step < lastStep) {
      const group = Math.floor(this.#now.step / STEPS_PER_DRAW)
      const end = Math.min(lastStep, (group + 1) * STEPS_PER_DRAW)
      const moving = this.#moving(wantedUntil)
      const calls = this.#drawNoise(this.#now.step, end, moving)
      const snapshots: Snapshot[] = []
      while (this.#now.step < end) {
        const from = this.#now
        this.rewindTo(from.step + 1)
        calls.push(...this.#move(from, this.#now, moving))
        snapshots.push(this.#now)
      }
      this.#space.queue(calls) // in one batch, because the noise is held only in each thread's scratch memory
      yield* snapshots
    }
  }

  /** The assets to simulate on the next step: those still wanted, and those that share a draw with one. */
  #moving(wantedUntil?: readonly number[]): number[] {
    const isWanted = (m: number) => !wantedUntil || wantedUntil[m] > this.#now.step
    return range(this.#dynamics.length).filter((m) => isWanted(m) || this.#dynamics[m].movesWith?.some(isWanted))
  }

  #move(from: Snapshot, to: Snapshot, moving: number[]): Call[] {
    return moving.flatMap((m) => {
      const { step, variance } = this.#dynamics[m]
      const { cashDividends = [], spot } = this.#market.assets[m]
      const exDividend = cashDividends.filter(([due]) => due === to.step)
      const kept = to.variances?.[m]
      return [
        step(from.step, from.spots[m], to.spots[m]),
        ...exDividend.map(([, amount]) => call('shift', to.spots[m], -amount / spot, MIN_SPOT)),
        ...(kept && variance ? [copy(kept, variance)] : []),
      ]
    })
  }
}
