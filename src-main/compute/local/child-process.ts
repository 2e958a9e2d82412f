import { fork } from 'node:child_process'
import type { SpawnWorker, TaskMessage } from './protocol.ts'

/** Workers for the hosts that run on plain Node. */
export const childProcessWorkers =
  (entry: string): SpawnWorker =>
  (on) => {
    const child = fork(entry, {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
    child.on('message', (message) => on.message(message as TaskMessage))
    child.on('exit', (code, signal) => on.exit(signal ?? `exit status ${code}`))
    child.on('error', (error) => on.exit(error.message))
    return { send: (request) => child.send(request), kill: () => child.kill('SIGKILL') }
  }
