import { utilityProcess } from 'electron'
import type { SpawnWorker } from '../../workers/protocol.ts'

export const utilityProcessWorkers =
  (entry: string): SpawnWorker =>
  (on) => {
    const child = utilityProcess.fork(entry, [], { serviceName: 'Hurdle engine' })
    child.on('message', on.message)
    child.on('exit', (code) => on.exit(`exit status ${code}`))
    return {
      send: (request) => child.postMessage(request),
      // A process has no id, and cannot be killed, until it has started.
      kill: () => void (child.pid ? child.kill() : child.once('spawn', () => child.kill())),
    }
  }
