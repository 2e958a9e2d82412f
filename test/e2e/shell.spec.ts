import { expect } from '@playwright/test'
import { test } from './fixtures.ts'

test('the sample values itself, and survives a dead worker and a cancelled run', async ({ launch }) => {
  const { page, button, rows, field, workerPids } = await launch()
  await expect(page.getByText(/Trade \d+ of/)).toBeVisible()
  await expect.poll(workerPids).not.toEqual([])
  for (const pid of await workerPids()) process.kill(pid, 'SIGKILL')
  await expect(
    page.getByText('The run failed, and the book is unchanged. The engine stopped unexpectedly'),
  ).toBeVisible()

  await button('Run book').click()
  await button('Cancel run').click()
  await expect(rows('Blotter').first()).toContainText('Not run')

  await button('Run book').click()
  const trades = await rows('Blotter').count()
  await expect(rows('Blotter').filter({ hasText: 'Fresh' })).toHaveCount(trades, { timeout: 120_000 })
  await expect(page.locator('body')).not.toContainText('NaN')

  await field('Search trades').fill('tranche')
  await expect(rows('Blotter')).toHaveCount(2)
  await button('Traded').click()
  await button('Traded ▴').click()
  await expect(rows('Blotter').first()).toContainText('20–180')
})

test('the window has no way into Node', async ({ launch }) => {
  const { page, app, button } = await launch()
  await expect(button('Settings')).toBeVisible()
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined'])
  if (!app) return
  expect(await page.evaluate(() => Object.keys(window.hurdle))).toEqual(['call', 'listen'])
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
})
