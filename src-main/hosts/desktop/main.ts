import { join } from 'node:path'
import { app, BrowserWindow, dialog, ipcMain, Menu, protocol, session } from 'electron'
import { messageOf } from '../../../src-engine/input.ts'
import { homeFolder } from '../../home.ts'
import { Workstation } from '../../workstation/workstation.ts'
import { PRELOAD_SCRIPT, RENDERER_FOLDER, WORKER_ENTRY } from '../installation.ts'
import { rendererFile } from '../renderer-files.ts'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts'
import { nativeDialogs } from './dialogs.ts'
import { utilityProcessWorkers } from './utility-process.ts'

const SCHEME = 'hurdle'
const APP_URL = `${SCHEME}://app/`

function serveRenderer(): void {
  protocol.handle(SCHEME, ({ url }) => {
    const file = rendererFile(RENDERER_FOLDER, new URL(url).pathname.slice(1))
    return file
      ? new Response(new Uint8Array(file.body), { headers: file.headers })
      : new Response(null, { status: 404 })
  })
  session.defaultSession.setPermissionRequestHandler((_, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  )
  session.defaultSession.setSpellCheckerLanguages([]) // it would download dictionaries
}

async function openWindow(workstation: Workstation): Promise<void> {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1100,
    minHeight: 640,
    autoHideMenuBar: true,
    webPreferences: {
      preload: PRELOAD_SCRIPT,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  const { webContents } = window
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('will-navigate', (event) => event.preventDefault())
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name, input) => {
    if (sender !== webContents || !senderFrame?.url.startsWith(APP_URL)) throw new Error('Only the window may call.')
    return workstation.call(String(name), input)
  })
  window.on(
    'close',
    workstation.listen((event) => webContents.send(EVENT_CHANNEL, event)),
  )
  await window.loadURL(APP_URL)
}

async function main(): Promise<void> {
  const home = homeFolder()
  app.setPath('userData', join(home, 'Window'))
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  await app.whenReady()

  const host = { home, spawnWorker: utilityProcessWorkers(WORKER_ENTRY), dialogs: nativeDialogs }
  const workstation = await Workstation.start(host, app.commandLine.getSwitchValue('book') || undefined)
  app.on('will-quit', () => workstation.close())
  app.on('window-all-closed', () => app.quit())
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      { role: process.platform === 'darwin' ? 'appMenu' : 'fileMenu' },
      { role: 'editMenu' },
      {
        label: 'View',
        submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
      },
    ]),
  )
  serveRenderer()
  await openWindow(workstation)
}

main().catch((error) => {
  dialog.showErrorBox('Hurdle cannot start', messageOf(error))
  app.exit(1)
})
