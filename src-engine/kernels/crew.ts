import { Worker } from 'node:worker_threads'
import type { Call } from './calls.ts'

/** A list of calls to make in order, on each slice of the paths. Slices may run in any order and on any thread. */
export interface Program {
  calls: readonly Call[]
  paths: number
  slicePaths: number
}

export type Kernels = Record<string, (...args: number[]) => void>

/** What the threads share. The counters only ever rise, so a late thread can never claim a task twice. */
interface Board {
  /** Tasks published, claimed and finished; the number of this round's first task; whether one failed. */
  counters: Int32Array
  /** For each task: where its program starts and ends in `code`, and its first and end path. */
  tasks: Int32Array
  /** For each call: the kernel's number, the count of its arguments, then those. */
  code: Float64Array
}

const [PUBLISHED, FINISHED, ROUND_START, FAILED] = [0, 2, 3, 4]
const MAX_TASKS = 1 << 15
const MAX_CODE = 1 << 20
/** Looks at a counter before sleeping on it: most waits are shorter than waking a thread takes. */
const SPINS = 20_000

/** Runs tasks until none is left. Helpers get this function as text, so it refers to nothing outside itself. */
function workOff({ counters, tasks, code }: Board, kernels: Kernels[string][]): void {
  const [PUBLISHED, CLAIMED, FINISHED, ROUND_START, FAILED] = [0, 1, 2, 3, 4]
  let program: { kernel: Kernels[string]; args: number[] }[] = []
  let [readRound, readFrom] = [0, -1]
  for (;;) {
    const claimed = Atomics.load(counters, CLAIMED)
    if (claimed === Atomics.load(counters, PUBLISHED)) return
    if (Atomics.compareExchange(counters, CLAIMED, claimed, claimed + 1) !== claimed) continue
    const task = 4 * ((claimed - counters[ROUND_START]) | 0)
    // A program is read off the board once, for all the slices that this thread takes.
    if (readRound !== counters[ROUND_START] || readFrom !== tasks[task]) {
      ;[readRound, readFrom, program] = [counters[ROUND_START], tasks[task], []]
      for (let at = readFrom; at < tasks[task + 1]; at += 2 + code[at + 1]) {
        const args = [0, 0]
        for (let k = 0; k < code[at + 1]; k++) args.push(code[at + 2 + k])
        program.push({ kernel: kernels[code[at]], args })
      }
    }
    try {
      for (const { kernel, args } of program) {
        args[0] = tasks[task + 2]
        args[1] = tasks[task + 3]
        kernel(...args)
      }
    } catch {
      Atomics.store(counters, FAILED, 1 + task / 4)
    }
    Atomics.add(counters, FINISHED, 1)
    Atomics.notify(counters, FINISHED)
  }
}

const HELPER_SOURCE = `
  import('node:worker_threads').then(({ workerData: { module, memory, scratch, board, names } }) => {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } })
    exports.useScratch(scratch)
    const kernels = names.map((name) => exports[name])
    const workOff = ${workOff.toString()}
    for (;;) {
      const seen = Atomics.load(board.counters, ${PUBLISHED})
      workOff(board, kernels)
      for (let spin = 0; spin < ${SPINS} && Atomics.load(board.counters, ${PUBLISHED}) === seen; spin++);
      Atomics.wait(board.counters, ${PUBLISHED}, seen)
    }
  })`

/** The calling thread and its helpers, all running the kernels on one shared memory. */
export class Crew {
  readonly kernels: Kernels
  readonly threads: number
  readonly #names: string[]
  readonly #numbered: Kernels[string][]
  readonly #helpers: Worker[]
  readonly #board: Board = {
    counters: new Int32Array(new SharedArrayBuffer(5 * 4)),
    tasks: new Int32Array(new SharedArrayBuffer(MAX_TASKS * 4 * 4)),
    code: new Float64Array(new SharedArrayBuffer(MAX_CODE * 8)),
  }

  /** `scratches` holds the address of each thread's private memory, the calling thread's first. */
  constructor(module: WebAssembly.Module, memory: WebAssembly.Memory, scratches: number[]) {
    this.kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as Kernels
    this.kernels.useScratch(scratches[0])
    this.threads = scratches.length
    this.#names = Object.keys(this.kernels)
    this.#numbered = Object.values(this.kernels)
    this.#helpers = scratches.slice(1).map((scratch) => {
      const workerData = { module, memory, scratch, board: this.#board, names: this.#names }
      const helper = new Worker(HELPER_SOURCE, { eval: true, workerData, execArgv: [] })
      helper.unref()
      return helper
    })
  }

  /** Returns when every program has run. The caller works too, so it never waits for a helper to start. */
  run(programs: readonly Program[]): void {
    const { counters } = this.#board
    counters[ROUND_START] = counters[PUBLISHED]
    const last = (counters[PUBLISHED] + this.#post(programs)) | 0
    Atomics.store(counters, PUBLISHED, last)
    Atomics.notify(counters, PUBLISHED)
    workOff(this.#board, this.#numbered)
    for (let spin = 0, finished; (finished = Atomics.load(counters, FINISHED)) !== last; spin++) {
      if (spin > SPINS) Atomics.wait(counters, FINISHED, finished)
    }
    const failed = Atomics.exchange(counters, FAILED, 0)
    if (failed) throw new Error(`A kernel stopped in task ${failed} of ${programs[0].calls.map((c) => c.kernel)}.`)
  }

  dismiss(): void {
    for (const helper of this.#helpers) void helper.terminate()
  }

  /** Writes the programs and their tasks on the board, and returns the number of tasks. */
  #post(programs: readonly Program[]): number {
    const { tasks, code } = this.#board
    let count = 0
    let at = 0
    for (const { calls, paths, slicePaths } of programs) {
      const start = at
      for (const { kernel, args } of calls) {
        code[at++] = this.#names.indexOf(kernel)
        code[at++] = args.length
        for (const arg of args) code[at++] = arg
      }
      for (let first = 0; first < paths; first += slicePaths) {
        tasks.set([start, at, first, Math.min(first + slicePaths, paths)], 4 * count++)
      }
    }
    if (at > MAX_CODE) throw new RangeError('Too many kernel calls in one round.')
    return count
  }
}
