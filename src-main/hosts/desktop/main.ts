import { join, resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { app, BrowserWindow, dialog, ipcMain } from 'electron'
import { messageOf } from '../../../src-engine/base/input.ts'
import { BOOK_EXTENSION } from '../../store/book-file.ts'
import { homeFolder } from '../../system/home.ts'
import { log, logPath } from '../../system/log.ts'
import { Workstation } from '../../workstation/workstation.ts'
import { PRELOAD_SCRIPT, WORKER_ENTRY } from '../installation.ts'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts'
import { nativeDialogs } from './dialogs.ts'
import { setMenu } from './menu.ts'
import { APP_URL, confine, serveRenderer } from './security.ts'
import { utilityProcessWorkers } from './utility-process.ts'
import { lastBounds, rememberBounds } from './window-state.ts'

/**
 * Finds the book's path in the arguments. The command line passes --book=PATH, and a double click passes a bare path.
 */
function bookPathIn(args: string[]): string | undefined {
  const given = args.find((arg) => arg.startsWith('--book=') || (!arg.startsWith('-') && arg.endsWith(BOOK_EXTENSION)))
  return given && resolve(given.replace(/^--book=/, ''))
}

/** Opens the window, which loads while the book is being opened. The window's calls wait for `starting`. */
function openWindow(starting: Promise<Workstation>): BrowserWindow {
  const { maximised, ...bounds } = lastBounds()
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 1180,
    minHeight: 640,
    title: 'Hurdle',
    webPreferences: {
      preload: PRELOAD_SCRIPT,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (maximised) window.maximize()
  const { webContents } = window
  ipcMain.handle(CALL_CHANNEL, async ({ senderFrame }, name, input) => {
    if (senderFrame !== webContents.mainFrame || !senderFrame.url.startsWith(APP_URL))
      throw new Error('Only the window may call.')
    return JSON.stringify(await (await starting).call(String(name), input))
  })
  webContents.on('render-process-gone', (_, { reason }) => {
    log(`The window stopped (${reason}).`)
    if (reason !== 'clean-exit' && reason !== 'launch-failed') webContents.reload()
  })
  window.on('close', () => rememberBounds(window))
  void window.loadURL(APP_URL)
  return window
}

/**
 * If the chosen book cannot be opened, opens the last book and shows the reason, so that the user can restore a
 * backup.
 */
function start(home: string, picked?: string): Promise<Workstation> {
  const host = { home, spawnWorker: utilityProcessWorkers(WORKER_ENTRY), dialogs: nativeDialogs }
  return Workstation.start(host, picked).catch(async (error) => {
    if (!picked) throw error
    const workstation = await Workstation.start(host)
    await workstation.openPicked(picked)
    return workstation
  })
}

async function main(): Promise<void> {
  const home = homeFolder()
  app.setPath('userData', join(home, 'Window'))
  let picked = bookPathIn(process.argv.slice(1))
  if (!app.requestSingleInstanceLock({ picked })) return app.quit()
  confine()
  // Until the workstation has started, only record the chosen path.
  let openPicked = (path?: string) => void (picked = path ?? picked)
  app.on('open-file', (event, path) => {
    event.preventDefault()
    openPicked(path)
  })
  app.on('second-instance', (_event, _args, _folder, other) => openPicked((other as { picked?: string }).picked))
  app.on('window-all-closed', () => app.quit())
  await app.whenReady()

  serveRenderer()
  // Opening a book keeps this process busy, so the window's own process is started first.
  const first = picked
  const starting = setImmediate().then(() => start(home, first))
  const window = openWindow(starting)
  setMenu(window)
  const workstation = await starting
  app.on('will-quit', () => workstation.close())
  workstation.listen((event) => window.isDestroyed() || window.webContents.send(EVENT_CHANNEL, event))
  openPicked = (path) => {
    if (window.isMinimized()) window.restore()
    window.focus()
    if (path) void workstation.openPicked(path)
  }
  if (picked !== first) openPicked(picked)
}

main().catch((error) => {
  log('Hurdle could not start.', error)
  dialog.showErrorBox('Hurdle cannot start', `${messageOf(error)}\n\nThe log is ${logPath()}`)
  app.exit(1)
})
