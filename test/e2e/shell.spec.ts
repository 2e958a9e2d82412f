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
  await expect(button('Run book')).toBeVisible()
  await expect(rows('Blotter').filter({ hasText: 'Fresh' })).toHaveCount(0)

  await button('Run book').click()
  const trades = await rows('Blotter').count()
  await expect(rows('Blotter').filter({ hasText: /Fresh|Ended/ })).toHaveCount(trades, { timeout: 120_000 })

  await field('Search trades').fill('put on the worst of')
  await expect(rows('Blotter')).toHaveCount(2)
  await field('Search trades').fill('')
  await field('Filter trades').selectOption('Ended')
  await expect(rows('Blotter')).toHaveCount(1)
})

test('the window has no way into Node', async ({ launch }) => {
  const { page, button } = await launch()
  await expect(button('Settings')).toBeVisible()
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined'])
})
