import { join } from 'node:path'
import { expect } from '@playwright/test'
import { BookFile } from '../../src-main/store/book-file.ts'
import { addAssetWithChains } from '../support/chain-book.ts'
import { resumeOn, test } from './fixtures.ts'

test('from the option screen to a booked hedge against model risk', async ({ launch, home }) => {
  const path = join(home, 'Chains.hurdle')
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: '2024-03-15', paths: 5000, curve: { rate: 0.03 } })
    addAssetWithChains(book)
  })
  resumeOn(home, path)
  const { page, button, link, field, chart, rows } = await launch()

  await test.step('screen the chain, and sell a quote', async () => {
    await link('Option screen').click()
    await expect(page.getByText(/bids clears? the hurdle\. .* to sell/)).toBeVisible()
    await expect(chart('Implied volatilities')).toContainText('Seller’s bound')
    await field('Rank by').selectOption({ label: 'Buyer’s Artemis ratio' })
    await expect(page.getByText(/asks clears? the hurdle\. .* to buy/)).toBeVisible()
    await rows('Ranked quotes').filter({ hasText: '95 put' }).click()
    await field('Side').selectOption({ label: 'Sell' })
    await field('Quantity').fill('-5')
    await button('Book').click()
    await expect(page.getByText('Quantity: must be above 0')).toBeVisible()
    await field('Quantity').fill('500')
    await button('Book').click()
    await expect(page.getByText('Booked trade 1.')).toBeVisible()
  })

  await test.step('the best single trade buys it back', async () => {
    await page.evaluate(() => (location.hash = '#/lab/model-risk'))
    await field('Formula').selectOption({ label: 'Black-Scholes' })
    await expect(chart('Calibrated volatilities')).toContainText('Black-Scholes')
    await rows('Risk').filter({ hasText: 'Best single trade' }).click()
    await expect(rows('Orders')).toHaveText([/Buy\s*500\.00\s*95 put/])
  })

  await test.step('add a claim, enter Θ, and book the double trade', async () => {
    await button('Add to the position…').click()
    await field('Expiry').fill('2024-03-01')
    await button('Apply').click()
    await expect(page.getByText('The 100 call of 2024-03-01 had expired')).toBeVisible()
    await button('Add to the position…').click()
    await field('Expiry').fill('2024-08-01')
    await button('Apply').click()
    await button('Enter Θ…').click()
    await field('Log volatility').fill('0.05')
    await button('Apply').click()
    await expect(rows('Parameters')).toContainText(['0.05000'])
    await expect(rows('Orders')).toHaveCount(2)
    await button('Book this hedge').click()
    await expect(rows('Position').filter({ hasText: 'Trade 2' })).toBeVisible()
  })
})
