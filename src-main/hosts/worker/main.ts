// The program of an engine worker: an Electron utility process on the desktop, a child process in the other hosts.
import type { TaskMessage, TaskRequest } from '../../compute/local/protocol.ts'
import { failureOf } from '../../domain/failure.ts'
import { workerTasks } from '../../workstation/worker-tasks.ts'

const PROGRESS_EVERY_MS = 80

async function serve({ name, input }: TaskRequest, send: (message: TaskMessage) => void): Promise<void> {
  let reportedAt = 0
  const report = (progress: number) => {
    if (Date.now() - reportedAt < PROGRESS_EVERY_MS) return
    reportedAt = Date.now()
    send({ progress })
  }
  try {
    send({ ok: true, value: await workerTasks[name as keyof typeof workerTasks](input as never, report) })
  } catch (error) {
    send(failureOf(error))
  }
}

const { parentPort } = process
if (parentPort) {
  parentPort.on('message', ({ data }) => serve(data, (message) => parentPort.postMessage(message)))
} else {
  process.on('message', (request: TaskRequest) => serve(request, (message) => process.send?.(message)))
}
