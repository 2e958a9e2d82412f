import type { Progress } from '../../../src-engine/base/progress.ts'
import { errorOf } from '../../domain/failure.ts'
import type { TaskInput, TaskName, TaskOutput } from '../../hosts/worker/tasks.ts'
import type { SpawnWorker, TaskMessage, TaskRequest, WorkerProcess } from './protocol.ts'

export class Cancelled extends Error {
  constructor() {
    super('The work was cancelled.')
  }
}

export interface TaskOptions {
  signal?: AbortSignal
  progress?: Progress
}

interface Task extends TaskRequest {
  progress?: Progress
  resolve(value: unknown): void
  reject(error: Error): void
}

interface Worker {
  process: WorkerProcess
  task?: Task
}

/** Workers start when needed. A run takes two and a screen's long work one, which leaves one for a quick question. */
const POOL_SIZE = 4

/** Long-lived engine processes, started when first needed. One that dies fails its task, and the next task gets a new one. */
export class EnginePool {
  /** A task's answer waits for this, for a caller that must not go on just yet. */
  holdAnswers?: () => Promise<unknown>
  readonly #spawn: SpawnWorker
  readonly #size: number
  readonly #workers = new Set<Worker>()
  #waiting: Task[] = []
  #closed = false

  /** Lends a pool to `work`, and ends its processes afterwards. */
  static async use<T>(spawn: SpawnWorker, work: (pool: EnginePool) => Promise<T>): Promise<T> {
    const pool = new EnginePool(spawn)
    try {
      return await work(pool)
    } finally {
      pool.close()
    }
  }

  constructor(spawn: SpawnWorker, size = POOL_SIZE) {
    this.#spawn = spawn
    this.#size = size
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    const { signal, progress } = options
    if (this.#closed || signal?.aborted) throw new Cancelled()
    let cancel = () => {}
    try {
      return await new Promise((resolve, reject) => {
        const task: Task = { name, input, progress, resolve: resolve as Task['resolve'], reject }
        cancel = () => this.#cancel(task)
        signal?.addEventListener('abort', cancel)
        this.#waiting.push(task)
        this.#dispatch()
      })
    } finally {
      signal?.removeEventListener('abort', cancel)
      await this.holdAnswers?.()
    }
  }

  close(): void {
    this.#closed = true
    for (const task of this.#waiting.splice(0)) task.reject(new Cancelled())
    for (const worker of this.#workers) this.#retire(worker, new Cancelled())
  }

  #dispatch(): void {
    while (this.#waiting.length > 0) {
      const worker = [...this.#workers].find(({ task }) => !task) ?? this.#start()
      if (!worker) return
      const task = (worker.task = this.#waiting.shift()!)
      worker.process.send({ name: task.name, input: task.input })
    }
  }

  #start(): Worker | undefined {
    if (this.#workers.size >= this.#size) return undefined
    const worker: Worker = {
      process: this.#spawn({
        message: (message) => this.#receive(worker, message),
        exit: (cause) => this.#retire(worker, new Error(`The engine stopped unexpectedly (${cause}). Try again.`)),
      }),
    }
    this.#workers.add(worker)
    return worker
  }

  #receive(worker: Worker, message: TaskMessage): void {
    const { task } = worker
    if (!task) return
    if ('progress' in message) return task.progress?.(message.progress)
    worker.task = undefined
    if (message.ok) task.resolve(message.value)
    else task.reject(errorOf(message))
    this.#dispatch()
  }

  /** The kernels never pause to listen, so a task under way is cancelled by ending its process. */
  #cancel(task: Task): void {
    this.#waiting = this.#waiting.filter((other) => other !== task)
    task.reject(new Cancelled())
    for (const worker of this.#workers) if (worker.task === task) this.#retire(worker, new Cancelled())
  }

  #retire(worker: Worker, error: Error): void {
    if (!this.#workers.delete(worker)) return
    worker.process.kill()
    worker.task?.reject(error)
    worker.task = undefined
    this.#dispatch()
  }
}
