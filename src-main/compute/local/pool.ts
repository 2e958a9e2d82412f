import type { Progress } from '../../../src-engine/base/progress.ts'
import { errorOf } from '../../domain/failure.ts'
import { Cancelled, type TaskMap, type TaskOptions, type TaskRunner } from '../task-runner.ts'
import type { SpawnWorker, TaskMessage, TaskRequest, WorkerProcess } from './protocol.ts'

interface Task extends TaskRequest {
  progress?: Progress
  resolve(value: unknown): void
  reject(error: Error): void
}

interface Worker {
  process: WorkerProcess
  task?: Task
}

/** A run uses two workers and a screen's long calculation uses one, which leaves one for quick calls. */
const POOL_SIZE = 4

/** Long-lived engine processes, started when first needed. One that dies fails its task, and the next task gets a new one. */
export class EnginePool<Tasks extends TaskMap> implements TaskRunner<Tasks> {
  /** If set, each task's result is held back until this resolves, so that callers do not resume inside a long transaction. */
  holdAnswers?: () => Promise<unknown>
  readonly #spawn: SpawnWorker
  readonly #size: number
  readonly #workers = new Set<Worker>()
  #waiting: Task[] = []
  #closed = false

  constructor(spawn: SpawnWorker, size = POOL_SIZE) {
    this.#spawn = spawn
    this.#size = size
  }

  async run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: TaskOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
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

  /** The kernels cannot be interrupted, so a running task is cancelled by ending its process. */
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
