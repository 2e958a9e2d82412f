import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { BookFile } from '../../src-main/store/book-file.ts'
import { resumeOn, test } from './fixtures.ts'

test.beforeEach(({ home }) => {
  const path = join(home, 'Desk.hurdle')
  BookFile.create(path)
  resumeOn(home, path)
})

test('the desktop window is sandboxed and has no network access', async ({ launch, home }) => {
  const { page, app, button, errors } = await launch()
  await expect(button('Settings')).toBeVisible()
  const call = (name, input) =>
    page.evaluate(([name, input]) => window.hurdle.call(name, input).then(JSON.parse), [name, input])

  await test.step('it is sandboxed, on its own protocol', async () => {
    expect(page.url()).toMatch(/^hurdle:\/\/app\//)
    expect(await page.evaluate(() => Object.keys(window.hurdle))).toEqual(['call', 'listen'])
    const preferences = await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    )
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied')
  })

  await test.step('calls are validated, and name no path that the user did not pick', async () => {
    expect(await call('no.such', {})).toMatchObject({ ok: false })
    expect(await call('book.configure', { paths: 'many' })).toMatchObject({ ok: false })
    BookFile.create(join(home, 'Other.hurdle'))
    expect((await call('book.open', { path: join(home, 'Other.hurdle') })).message).toMatch(/not one of the recent/)
  })

  await test.step('no request, new window or navigation reaches a server', async () => {
    let requests = 0
    const server = createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1')
    await once(server, 'listening')
    const url = `http://127.0.0.1:${server.address().port}/`
    try {
      expect(await page.evaluate((url) => fetch(url).catch(() => 'refused'), url)).toBe('refused')
      expect(await app.evaluate(({ net }, url) => net.fetch(url).catch(() => 'refused'), url)).toBe('refused')
      expect(await page.evaluate((url) => window.open(url), url)).toBe(null)
      await page.evaluate((url) => void (location.href = url), url)
      await page.waitForTimeout(500)
      const shown = await app.evaluate(({ webContents }) => webContents.getAllWebContents().map((one) => one.getURL()))
      expect(shown).toEqual([expect.stringMatching(/^hurdle:/)])
      expect(await (await fetch(url)).text(), 'ours is the first request').toBe('1')
    } finally {
      server.close()
    }
    expect(errors.splice(0).join()).toMatch(/Content Security Policy/)
  })
})

test('the desktop has menus and shortcuts, remembers its window, and keeps a log', async ({ launch, home }) => {
  const { page, app, button } = await launch()
  await expect(button('Settings')).toBeVisible()
  const choose = (id) => app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)

  // Playwright takes a moment to start intercepting the file picker, so the wait begins well before it opens.
  const picker = page.waitForEvent('filechooser')
  await choose('/hedges')
  await expect(page.getByText('There is nothing to hedge yet')).toBeVisible()
  await page.keyboard.press('Control+1')
  await expect(page.getByText('This book is empty')).toBeVisible()
  await Promise.all([picker, choose('import')])

  const bounds = { x: 40, y: 60, width: 1400, height: 800 }
  await app.evaluate(({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds), bounds)
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(bounds.width)
  const again = await launch({ resize: false })
  expect(await again.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds())).toEqual(bounds)

  expect(readFileSync(join(home, 'hurdle.log'), 'utf8')).toContain('Desk.hurdle')
})
