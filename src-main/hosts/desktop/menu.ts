import { Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron'
import { COMMANDS, SCREENS, type Command } from '../../api/commands.ts'
import { logPath } from '../../system/log.ts'
import { EVENT_CHANNEL } from './channels.ts'

export function setMenu({ webContents }: BrowserWindow): void {
  async function sendCommand(command: Command): Promise<void> {
    // A page may open its file picker only after a user gesture. A menu click does not count as one, so simulate it.
    await webContents.executeJavaScript('', true)
    webContents.send(EVENT_CHANNEL, { type: 'command', command })
  }
  // The page handles shortcuts itself, as it must in a browser, so the menu only displays them.
  const item = (command: Command): MenuItemConstructorOptions => {
    const { label, key } = COMMANDS[command]
    return {
      id: command,
      label,
      accelerator: key && `CommandOrControl+${key}`,
      registerAccelerator: false,
      click: () => void sendCommand(command),
    }
  }
  const separator = { type: 'separator' } as const
  const isMac = process.platform === 'darwin'
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      {
        label: '&File',
        submenu: [
          ...(['new', 'open', 'sample', 'backups'] as const).map(item),
          separator,
          item('import'),
          item('report'),
          separator,
          item('settings'),
          { role: isMac ? 'close' : 'quit' },
        ],
      },
      { role: 'editMenu' },
      { label: '&Desk', submenu: [item('run'), separator, ...(Object.keys(SCREENS) as Command[]).map(item)] },
      {
        label: '&View',
        submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
      },
      {
        role: 'help',
        submenu: [{ label: 'Show the log file', click: () => shell.showItemInFolder(logPath()) }, { role: 'about' }],
      },
    ]),
  )
}
