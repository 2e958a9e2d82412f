import { call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import type { Dynamics } from '../models/dynamics.ts'
import { definitionOf } from '../models/index.ts'
import { range } from '../numerics/arrays.ts'
import { identity, lowerCholesky } from '../numerics/correlation-matrix.ts'
import { scrambled } from '../numerics/random-stream.ts'
import { ImportanceSampler, type SamplingPlan } from './importance-sampler.ts'

/** Every path at one step. Spots are relative to today's, so they start at 1. */
export interface Snapshot {
  step: number
  spots: Row[]
  /** Each model's variance for the next step, where the simulator was asked for it and the model has one. */
  variances?: (Row | undefined)[]
}

/** Independent sets of paths under one seed. */
export const STREAMS = { fitting: 0, validation: 1, book: 2, calibration: 3 } as const

/** Which paths to simulate. A path depends only on its seed, stream and number. */
export interface Draws {
  seed: number
  stream: keyof typeof STREAMS
  /** The paths' numbers. Left out, they count up from `firstPath`, or from 0. */
  pathIds?: readonly number[]
  firstPath?: number
  /** Importance sampling. If `weighted`, the `sampler` works out the weights, which takes every asset on every step. */
  importance?: SamplingPlan & { weighted?: boolean }
}

/** One draw of the generator gives this many steps' noise. */
const STEPS_PER_DRAW = 4
/** A cash dividend leaves at least this share of today's spot. */
const SMALLEST_SPOT = 1e-6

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

/** Moves all the assets of a market forward together, under their real-world law. */
export class Simulator {
  readonly sampler?: ImportanceSampler
  readonly #space: Workspace
  readonly #market: Market
  readonly #dynamics: Dynamics[]
  readonly #drawNoise: (from: number, to: number, moving: number[]) => Call[]
  /** One snapshot's rows for each step of a draw. */
  readonly #ring: Omit<Snapshot, 'step'>[]
  #now: Snapshot

  constructor(
    space: Workspace,
    market: Market,
    { seed, stream, pathIds, firstPath = 0, importance }: Draws,
    withVariances = false,
  ) {
    const count = market.assets.length
    const ids = space.integers(space.rowBytes / 4)
    for (let i = 0; i < ids.length; i++) ids[i] = pathIds ? pathIds[Math.min(i, pathIds.length - 1)] : firstPath + i
    const dynamics = dynamicsOf(space, market)
    // The k-th noises of the assets that have one make a bank, and are correlated with one another.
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
          // Downward, as each is mixed in place with those before it.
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

  /** Every row that the future depends on, beside those of `now`. */
  get memory(): Row[] {
    return this.#dynamics.flatMap(({ state }) => state)
  }

  /** Goes back to a step. The caller restores the rows of `now` and of `memory`. */
  rewindTo(step: number): void {
    this.#now = { step, ...this.#ring[step % STEPS_PER_DRAW] }
  }

  /**
   * The present, then every step up to `lastStep`. A snapshot's rows are reused soon after it is yielded. Given the last
   * step on which each asset is wanted, it leaves an asset behind after that; the others' paths are the same.
   */
  *walk(lastStep: number, wantedUntil?: readonly number[]): Generator<Snapshot> {
    for (const now of this.queueWalk(lastStep, wantedUntil)) {
      this.#space.flush()
      yield now
    }
  }

  /** The same, for a caller whose own work on each step is queued too. */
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
      this.#space.queue(calls) // together, as the noise lasts only in its thread's scratch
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
        ...exDividend.map(([, amount]) => call('shift', to.spots[m], -amount / spot, SMALLEST_SPOT)),
        ...(kept && variance ? [copy(kept, variance)] : []),
      ]
    })
  }
}
