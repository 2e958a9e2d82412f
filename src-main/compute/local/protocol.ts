import type { Reply } from '../../domain/failure.ts'

export interface TaskRequest {
  name: string
  input: unknown
}

/** A worker answers a request with any number of progress messages, then one reply. */
export type TaskMessage = { progress: number } | Reply

/** A worker process, as each host knows how to start one. */
export interface WorkerProcess {
  send(request: TaskRequest): void
  kill(): void
}

export type SpawnWorker = (on: { message(message: TaskMessage): void; exit(cause: string): void }) => WorkerProcess
