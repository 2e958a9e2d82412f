import { spawn, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { BookFile } from '../../store/book-file.ts'
import { startBrowserHost } from '../browser/main.ts'
import { APP_ROOT } from '../installation.ts'

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000
/** An Electron that fails sooner than this never got as far as a window. */
const START_UP_MS = 10_000

/** Electron's executable, which its package fetches on first use. Undefined if it cannot be had. */
function findElectron(): string | undefined {
  const require = createRequire(join(APP_ROOT, 'package.json'))
  try {
    const folder = dirname(require.resolve('electron'))
    if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(folder, 'path.txt'))) {
      if (process.stderr.isTTY) process.stderr.write('Fetching Electron, once…\r')
      const { status } = spawnSync(process.execPath, [join(folder, 'install.js')], {
        stdio: 'ignore',
        timeout: DOWNLOAD_TIMEOUT_MS,
      })
      if (status !== 0) return undefined
    }
    const executable = require('electron') as string
    return existsSync(executable) ? executable : undefined
  } catch {
    return undefined
  }
}

/** Runs the desktop host until its window closes. Returns the reason if it could not be started. */
async function runDesktop(bookPath?: string): Promise<string | undefined> {
  const electron = findElectron()
  if (!electron) return "Electron's binary could not be fetched"
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display for a window'
  const flags = [
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), // Chromium refuses to sandbox itself as root
    ...(bookPath ? [`--book=${resolve(bookPath)}`] : []),
  ]
  const startedAt = Date.now()
  const child = spawn(electron, [APP_ROOT, ...flags], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal))
  const status = await new Promise((done) => child.on('exit', done).on('error', done))
  if (status === 0 || child.killed) return undefined
  if (Date.now() - startedAt < START_UP_MS) return 'Electron failed to start'
  throw new Error('The window closed unexpectedly.')
}

export async function openCommand(bookPath: string | undefined, { browser }: { browser?: boolean }): Promise<void> {
  if (bookPath) (await BookFile.open(bookPath)).close() // refuse a bad file here, where the exit status can say so
  if (!browser) {
    const obstacle = await runDesktop(bookPath)
    if (!obstacle) return
    console.error(`${obstacle}, so Hurdle opens in your browser instead.`)
  }
  await startBrowserHost(bookPath)
}
