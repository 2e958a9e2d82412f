import { Worker } from 'node:worker_threads'
import { range } from '../numerics/arrays.ts'
import {
  emptyQueue,
  finish,
  post,
  SPINS,
  runPendingTasks,
  type TaskQueue,
  type Kernel,
  type Program,
} from './task-queue.ts'

/** A helper takes errands first, as the calling thread is there to do the rest. */
const HELPER_SOURCE = `
  import('node:worker_threads').then(({ workerData: { module, memory, scratch, bell, boards } }) => {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } })
    exports.useScratch(scratch)
    const kernels = Object.values(exports)
    const workOff = ${runPendingTasks.toString()}
    for (;;) {
      const rung = Atomics.load(bell, 0)
      for (const board of boards) workOff(board, kernels)
      for (let spin = 0; spin < ${SPINS} && Atomics.load(bell, 0) === rung; spin++);
      Atomics.wait(bell, 0, rung)
    }
  })`

/** The calling thread and its helpers, all running the kernels on one shared memory. */
export class ThreadPool {
  readonly kernels: Record<string, Kernel>
  readonly threads: number
  readonly #numbers: Map<string, number>
  readonly #numbered: Kernel[]
  readonly #helpers: Worker[]
  /** Rung for every posting. */
  readonly #wakeSignal = new Int32Array(new SharedArrayBuffer(4))
  /** For the work that the caller waits for, and for each errand that it does not. */
  readonly #queue = emptyQueue({ tasks: 1 << 15, code: 1 << 20 })
  readonly #errands: TaskQueue[]
  #errandsStarted = 0

  /** `scratches` holds the address of each thread's private memory, the calling thread's first. */
  constructor(module: WebAssembly.Module, memory: WebAssembly.Memory, scratches: number[]) {
    this.kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as Record<string, Kernel>
    this.kernels.useScratch(scratches[0])
    this.threads = scratches.length
    this.#numbers = new Map(Object.keys(this.kernels).map((name, number) => [name, number]))
    this.#numbered = Object.values(this.kernels)
    this.#errands = range(2 * this.threads).map(() => emptyQueue({ tasks: 1, code: 1 << 13 }))
    this.#helpers = scratches.slice(1).map((scratch) => {
      const workerData = {
        module,
        memory,
        scratch,
        wakeSignal: this.#wakeSignal,
        boards: [...this.#errands, this.#queue],
      }
      const helper = new Worker(HELPER_SOURCE, { eval: true, workerData, execArgv: [] })
      helper.unref()
      return helper
    })
  }

  /** Returns when every program has run. The caller works too, so it never waits for a helper to start. */
  run(programs: readonly Program[]): void {
    this.#post(this.#queue, programs)
    finish(this.#queue, this.#numbered)
  }

  /** Leaves a program of one slice to whoever is free. The function returned sees it done, doing others meanwhile. */
  startErrand(program: Program): () => void {
    const queue = this.#errands[this.#errandsStarted++ % this.#errands.length]
    const seeDone = () => finish(queue, this.#numbered, this.#errands)
    seeDone() // its board's last one
    this.#post(queue, [program])
    return seeDone
  }

  /** Before the memory is used for other work. */
  finishErrands(): void {
    for (const queue of this.#errands) finish(queue, this.#numbered)
  }

  dismiss(): void {
    for (const helper of this.#helpers) void helper.terminate()
  }

  #post(queue: TaskQueue, programs: readonly Program[]): void {
    post(queue, programs, this.#numbers)
    Atomics.add(this.#wakeSignal, 0, 1)
    Atomics.notify(this.#wakeSignal, 0)
  }
}
