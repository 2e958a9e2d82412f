import { spawn } from 'node:child_process'
import { childProcessWorkers } from '../../compute/local/child-process.ts'
import { homeFolder } from '../../system/home.ts'
import { Workstation } from '../../workstation/workstation.ts'
import { RENDERER_FOLDER, WORKER_ENTRY } from '../installation.ts'
import { serve } from './server.ts'

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' }

/** Serves the workstation until interrupted. Always prints the URL, and also opens it if stdout is a terminal. */
export async function startBrowserHost(bookPath?: string): Promise<void> {
  const host = { home: homeFolder(), spawnWorker: childProcessWorkers(WORKER_ENTRY) }
  const workstation = await Workstation.start(host, bookPath)
  const server = await serve(workstation, RENDERER_FOLDER)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      server.close()
      workstation.close()
    })
  }
  console.log(`Hurdle is at ${server.url} (Ctrl+C stops it)`)
  if (process.stdout.isTTY) {
    const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [server.url], { stdio: 'ignore', detached: true })
    opener.on('error', () => console.error('No browser could be started. Open the address in one.')).unref()
  }
}
