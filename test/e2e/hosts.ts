// Starts the built workstation in either host, behind one interface.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { _electron, chromium } from '@playwright/test'
import { ROOT, startServing } from '../support/cli.ts'

const viewport = { width: 1280, height: 720 }
const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic']

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)))
  return process.env.CHROMIUM_PATH ?? onPath.find((path) => existsSync(path))
}

async function desktop(home, { resize = true } = {}) {
  // Asking the electron package for a binary that it lacks would start a download.
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(ROOT, 'node_modules/electron/path.txt'))) {
    throw new Error(
      'No Electron binary. Run `npm start` once, set ELECTRON_OVERRIDE_DIST_PATH, or use --project browser.',
    )
  }
  const app = await _electron.launch({ args: [ROOT, ...OFFLINE], env: { ...process.env, HURDLE_HOME: home } })
  const page = await app.firstWindow()
  if (resize)
    await app.evaluate(
      ({ BrowserWindow }, { width, height }) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
      viewport,
    )
  return {
    page,
    app,
    /** Answers the next file dialog, which Playwright cannot reach. */
    async chooseBook(menuItem, path) {
      await app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath })
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] })
      }, path)
      await page.getByRole('button', { name: 'Book menu' }).click()
      await page.getByText(menuItem).click()
    },
    async save(path, ask) {
      await app.evaluate(({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ filePath })), path)
      await ask()
      await page.getByText(`Saved ${path}`).waitFor({ timeout: 120_000 })
    },
    workerPids: () =>
      app.evaluate(({ app }) =>
        app
          .getAppMetrics()
          .filter(({ name }) => name === 'Hurdle engine')
          .map(({ pid }) => pid),
      ),
    close: () => app.close(),
  }
}

async function browser(home) {
  const server = await startServing(['--browser'], { HURDLE_HOME: home })
  const instance = await chromium.launch({ executablePath: findChromium(), args: OFFLINE })
  const page = await (await instance.newContext({ viewport })).newPage()
  await page.goto(server.url)
  return {
    page,
    async chooseBook(menuItem, path) {
      await page.getByRole('button', { name: 'Book menu' }).click()
      await page.getByText(menuItem).click()
      await page.getByLabel('Name or full path').fill(path)
      await page.keyboard.press('Enter')
    },
    async save(path, ask) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), ask()])
      await download.saveAs(path)
    },
    workerPids: async () =>
      execFileSync('pgrep', ['-P', String(server.pid)], { encoding: 'utf8' })
        .trim()
        .split('\n')
        .map(Number),
    async close() {
      await instance.close()
      await server.stop()
    },
  }
}

export const hosts = { desktop, browser }
