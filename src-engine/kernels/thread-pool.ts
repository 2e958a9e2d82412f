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

/** The source of a worker thread. It takes background tasks first, because the calling thread works on the main queue. */
const WORKER_SOURCE = `
  import('node:worker_threads').then(({ workerData: { module, memory, scratch, wakeSignal, queues } }) => {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } })
    exports.useScratch(scratch)
    const kernels = Object.values(exports)
    const runPendingTasks = ${runPendingTasks.toString()}
    for (;;) {
      const seen = Atomics.load(wakeSignal, 0)
      for (const queue of queues) runPendingTasks(queue, kernels)
      for (let spin = 0; spin < ${SPINS} && Atomics.load(wakeSignal, 0) === seen; spin++);
      Atomics.wait(wakeSignal, 0, seen)
    }
  })`

/** Runs kernels on the calling thread and on worker threads, which all share one memory. */
export class ThreadPool {
  readonly kernels: Record<string, Kernel>
  readonly threads: number
  readonly #kernelIndices: Map<string, number>
  readonly #kernelList: Kernel[]
  readonly #workers: Worker[]
  /** A counter that rises whenever tasks are posted, which wakes the sleeping workers. */
  readonly #wakeSignal = new Int32Array(new SharedArrayBuffer(4))
  /** Holds the tasks that the caller waits for. */
  readonly #queue = emptyQueue({ tasks: 1 << 15, code: 1 << 20 })
  /** One queue for each background task, used in rotation. */
  readonly #backgroundQueues: TaskQueue[]
  #backgroundTasksStarted = 0

  /** `scratches` holds the address of each thread's private memory, the calling thread's first. */
  constructor(module: WebAssembly.Module, memory: WebAssembly.Memory, scratches: number[]) {
    this.kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as Record<string, Kernel>
    this.kernels.useScratch(scratches[0])
    this.threads = scratches.length
    this.#kernelIndices = new Map(Object.keys(this.kernels).map((name, number) => [name, number]))
    this.#kernelList = Object.values(this.kernels)
    this.#backgroundQueues = range(2 * this.threads).map(() => emptyQueue({ tasks: 1, code: 1 << 13 }))
    this.#workers = scratches.slice(1).map((scratch) => {
      const workerData = {
        module,
        memory,
        scratch,
        wakeSignal: this.#wakeSignal,
        queues: [...this.#backgroundQueues, this.#queue],
      }
      const worker = new Worker(WORKER_SOURCE, { eval: true, workerData, execArgv: [] })
      worker.unref()
      return worker
    })
  }

  /** Returns when every program has run. The caller works too, so it never waits for a worker to start. */
  run(programs: readonly Program[]): void {
    this.#post(this.#queue, programs)
    finish(this.#queue, this.#kernelList)
  }

  /**
   * Posts a program of one slice for any free thread. Returns a function that waits for the task, and runs other queued
   * tasks while it waits.
   */
  startInBackground(program: Program): () => void {
    const queue = this.#backgroundQueues[this.#backgroundTasksStarted++ % this.#backgroundQueues.length]
    const wait = () => finish(queue, this.#kernelList, this.#backgroundQueues)
    wait() // the queue's previous task must finish first
    this.#post(queue, [program])
    return wait
  }

  /** Waits for every background task. Call it before the memory is reused. */
  finishBackgroundTasks(): void {
    for (const queue of this.#backgroundQueues) finish(queue, this.#kernelList)
  }

  terminate(): void {
    for (const worker of this.#workers) void worker.terminate()
  }

  #post(queue: TaskQueue, programs: readonly Program[]): void {
    post(queue, programs, this.#kernelIndices)
    Atomics.add(this.#wakeSignal, 0, 1)
    Atomics.notify(this.#wakeSignal, 0)
  }
}
