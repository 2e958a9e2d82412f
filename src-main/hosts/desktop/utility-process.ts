import { constants, setPriority } from 'node:os'
import { utilityProcess } from 'electron'
import type { SpawnWorker } from '../../compute/local/protocol.ts'

/** The engine uses every core, so it runs at a lower priority to keep the window responsive. */
function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // The process has already exited, or its priority is already lower.
  }
}

export const utilityProcessWorkers =
  (entry: string): SpawnWorker =>
  (on) => {
    const child = utilityProcess.fork(entry, [], { serviceName: 'Hurdle engine' })
    child.once('spawn', () => child.pid && lowerPriority(child.pid))
    child.on('message', on.message)
    child.on('exit', (code) => on.exit(`exit status ${code}`))
    return {
      send: (request) => child.postMessage(request),
      // A process has no id, and cannot be killed, until it has started.
      kill: () => void (child.pid ? child.kill() : child.once('spawn', () => child.kill())),
    }
  }
