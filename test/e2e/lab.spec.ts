import { join } from 'node:path'
import { expect } from '@playwright/test'
import { writeLabBook } from '../support/lab-book.ts'
import { resumeOn, test } from './fixtures.ts'

test('the Hedge lab finds an overlay and static hedges, and books them', async ({ launch, home }) => {
  const path = writeLabBook(join(home, 'Lab.hurdle'))
  resumeOn(home, path)
  const { page, button, link, field, chart, rows } = await launch()
  const keyNumber = (name) => page.getByRole('group', { name, exact: true })
  await button('Run book').click()
  await expect(rows('Blotter').filter({ hasText: 'Fresh' })).toHaveCount(2)
  await link('Hedge lab').click()

  await test.step('hedge a basket with single-name options', async () => {
    await field('Overlay for').selectOption({ label: '2 · Sold Basket call 100 on US / EURO' })
    await field('Index volatility').fill('16')
    await button('Update').click()
    await expect(keyNumber('Implied correlation')).toContainText(/4[89]\.\d%\s*at 16\.0%/)
    await field('Max legs').fill('2')
    await button('Find overlay').click()
    await expect(page.getByText(/^2 legs take the capital of trade 2 from/)).toBeVisible()
    await expect(page.getByText('There is no option chain for EURO')).toBeVisible()
    await expect(chart('P&L before and after')).toBeVisible()
    await button('Book 2 trades').click()
    await expect(page.getByText('Booked trades 3, 4')).toBeVisible()
    await button('Undo').click()
    await expect(button('Book 2 trades')).toBeVisible()
  })

  await test.step('set a barrier’s static hedge beside its dynamic one', async () => {
    await link('Static hedges').click()
    await expect(page.getByText(/^With 3 options, capital goes from/)).toBeVisible()
    await expect(rows('Legs').last()).toContainText('84.64 put')
    await button('Book 3 trades').click()
    await expect(page.getByText('Booked trades 5, 6, 7')).toBeVisible()
  })

  await test.step('unwind an entered barrier under skew, and see the error for a barrier that is already touched', async () => {
    await field('Option').selectOption({ label: 'Enter a barrier' })
    await expect(keyNumber('Cost of the legs')).toContainText('3.195')
    await field('Years left').fill('0.25')
    await field('Skew then').fill('0.1')
    await button('Hedge').click()
    await expect(page.getByText(/the seller’s P&L is 0\.175/)).toBeVisible()
    await field('Barrier').fill('101')
    await button('Hedge').click()
    await expect(page.getByText('is already touched at a spot of 100: it is knocked out')).toBeVisible()
    await field('Option').selectOption({ label: 'Enter a variance swap' })
    await expect(chart('Tracking error of one jump')).toBeVisible()
  })

  await link('Book').click()
  await expect(rows('Blotter')).toHaveCount(5)
})
