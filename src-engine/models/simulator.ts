import { call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { identity, lowerCholesky } from '../numerics/correlation-matrix.ts'
import type { Dynamics } from './dynamics.ts'
import { dynamicsOf } from './index.ts'

/** Every path at one step. Spots are relative to today's, so they start at 1. */
export interface Snapshot {
  step: number
  spots: Row[]
}

/** Independent sets of paths under one seed. */
export const STREAMS = { fitting: 0, validation: 1, book: 2, calibration: 3 } as const

/** Which paths to simulate. A path depends only on its seed, stream and number. */
export interface Draws {
  seed: number
  stream: keyof typeof STREAMS
  /** The paths' numbers; 0, 1, 2, … if left out. */
  pathIds?: readonly number[]
}

/** The length of the kernels' noise rows. */
const TASK_PATHS = 1024
/** One draw of the generator gives this many steps' noise. */
const STEPS_PER_DRAW = 4
const STEPS_PER_ROUND = 256

/** Moves all the assets of a market forward together, under their real-world law. */
export class Simulator {
  readonly #space: Workspace
  readonly #dynamics: Dynamics[]
  readonly #drawNoise: (group: number) => Call[]
  readonly #states: Row[][]
  /** Where the spots go on steps that nobody records. */
  readonly #passing: Row[]
  #now: Snapshot

  constructor(space: Workspace, market: Market, { seed, stream, pathIds }: Draws) {
    const count = market.assets.length
    const ids = space.integers(space.rowBytes / 4)
    for (let i = 0; i < ids.length; i++) ids[i] = pathIds ? pathIds[Math.min(i, pathIds.length - 1)] : i
    const lower = space.floats(lowerCholesky(market.correlation ?? identity(count)))
    this.#drawNoise = (group) => [
      ...market.assets.map((_, source) => call('drawNormals', ids, seed, STREAMS[stream], group, source)),
      call('correlate', lower, count),
    ]
    this.#space = space
    this.#dynamics = market.assets.map(({ model }) => dynamicsOf(model, 1 / market.stepsPerYear))
    this.#states = this.#dynamics.map(({ startingState }) => startingState.map((value) => space.row(value)))
    this.#passing = space.rows(count)
    this.#now = { step: 0, spots: market.assets.map(() => space.row(1)) }
  }

  get now(): Snapshot {
    return this.#now
  }

  /** Rows that `advance` can record the spots in. */
  blankSpots(): Row[] {
    return this.#dynamics.map(() => this.#space.blankRow())
  }

  /** Simulates through each of the stops, in order of step, and writes the spots there into its rows. */
  advance(stops: readonly Snapshot[]): void {
    let calls: Call[] = []
    for (const stop of stops) {
      while (this.#now.step < stop.step) {
        const { step, spots } = this.#now
        if (calls.length === 0 || step % STEPS_PER_DRAW === 0) {
          calls.push(...this.#drawNoise(Math.floor(step / STEPS_PER_DRAW)))
        }
        this.#now = step + 1 === stop.step ? stop : { step: step + 1, spots: this.#passing }
        this.#dynamics.forEach((dynamics, m) => {
          const rows = { spotFrom: spots[m], spotTo: this.#now.spots[m], state: this.#states[m] }
          calls.push(dynamics.step({ source: m, step, ...rows }))
        })
        if (this.#now.step % STEPS_PER_ROUND === 0) {
          this.#space.run(calls, TASK_PATHS)
          calls = []
        }
      }
    }
    this.#space.run(calls, TASK_PATHS)
  }

  /** Today, then every step up to `lastStep`. A snapshot's rows are reused soon after it is yielded. */
  *walk(lastStep: number): Generator<Snapshot> {
    const ring = Array.from({ length: STEPS_PER_DRAW }, () => this.blankSpots())
    yield this.#now
    while (this.#now.step < lastStep) {
      const from = this.#now.step
      const stops = ring.slice(0, lastStep - from).map((spots, i) => ({ step: from + i + 1, spots }))
      this.advance(stops)
      yield* stops
    }
  }

  /** Keeps a copy of the present. Calling the result goes back to it. */
  checkpoint(): () => void {
    const saved = { step: this.#now.step, spots: this.blankSpots() }
    const live = this.#states.flat()
    const savedState = live.map(() => this.#space.blankRow())
    this.#space.run([
      ...saved.spots.map((row, m) => copy(row, this.#now.spots[m])),
      ...savedState.map((row, i) => copy(row, live[i])),
    ])
    return () => {
      this.#space.run(live.map((row, i) => copy(row, savedState[i])))
      this.#now = saved
    }
  }
}
