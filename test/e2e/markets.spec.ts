import { join } from 'node:path'
import { expect } from '@playwright/test'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { resumeOn, test } from './fixtures.ts'

/** A dollar book on the eve of Easter, with a share at home, an index abroad, the euro, and an unfitted krona. */
function writeBook(path) {
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: '2016-03-24', currency: 'USD', paths: 5000, curve: { rate: 0.05 } })
    const add = (name, spotOverride, vol, more) =>
      book.assets.save({
        ...blankAsset(name),
        spotOverride,
        model: vol && { kind: 'garch', mu: 0.05, vol, alpha: 0, beta: 0 },
        ...more,
      })
    add('ACME', 50, 0.2)
    const index = add('SX5E', 3000, 0.2, { currency: 'EUR', calendar: 'xetra', dividendYield: 0.03 })
    const euro = add('EUR', 1.25, 0.1, { kind: 'currency', curve: { rate: 0 } })
    add('SEK', 0.12, null, { kind: 'currency' })
    book.assets.setCorrelation({ assetIds: [index, euro], noise: -0.2, measured: null })
  })
}

const numberIn = async (locator) => Number((await locator.innerText()).replaceAll(',', '').replace('−', '-'))

test('a euro put in a dollar book, and an American put that is exercised in part', async ({ launch, home }) => {
  writeBook(join(home, 'Desk.hurdle'))
  resumeOn(home, join(home, 'Desk.hurdle'))
  const { page, button, link, field, chart, rows } = await launch()

  await test.step('book the euro put, on its own calendar and after a doubt about its strike', async () => {
    await link('Ticket').click()
    await expect(field('Underlying').locator('option')).toHaveText(['ACME', 'SX5E', 'EUR'])
    await field('Underlying').selectOption({ label: 'SX5E' })
    await field('Settlement').selectOption({ label: 'Composite, in USD' })
    await expect(field('Strike')).toHaveValue('3,750')
    await field('Settlement').selectOption({ label: 'Foreign, in EUR' })
    // Frankfurt shuts on Easter Monday, so its 21st trading day is one later than New York's.
    await button('1M').click()
    await expect(field('Expiry')).toHaveValue('2016-04-26')
    await field('Strike').fill('30')
    await expect(page.getByText('about a hundredth of SX5E’s spot')).toBeVisible()
    await expect(button('Book and run')).toBeDisabled()
    await field('Strike').fill('3000')
    await field('Traded price').fill('90')
    await expect(page.getByText('Premium 90,000 EUR')).toBeVisible()
    await button('Book and run').click()
  })

  await test.step('its figures for one unit are in euros, and its position in dollars', async () => {
    const capital = rows('Valuation').filter({ hasText: 'Seller’s capital' }).locator('td')
    await expect(page.getByRole('table', { name: 'Valuation' })).toContainText(/EUR\/unit.*Position\s*USD/)
    expect((await numberIn(capital.last())) / (await numberIn(capital.nth(1)))).toBeCloseTo(1000 * 1.25, -1)
    await expect(rows('Today’s hedge')).toHaveText([/Short SX5E/, /Long EUR/])
  })

  await test.step('buy an American put so deep in the money that it should be exercised', async () => {
    await link('Ticket').click()
    await field('Product').selectOption({ label: 'American' })
    await expect(field('Delivery')).toHaveValue('physical')
    await button('1M').click()
    await field('Strike').fill('65')
    await field('Side').selectOption({ label: 'We buy' })
    await field('Traded price').fill('15')
    await button('Book and run').click()
    await link('Exercise').click()
    await expect(chart('Exercise boundary by date')).toContainText('Strike 65.00')
    await expect(page.getByText('Exercise today. Exercising pays 15.00 a unit')).toBeVisible()
  })

  await test.step('exercise a part of it, which delivers shares', async () => {
    await link('Book').click()
    await expect(rows('Blotter')).toHaveText([/USD.*No div\. input/, /EUR/])
    await link('Review and record').click()
    await expect(rows('Hedges').filter({ hasText: 'Currency' })).toContainText(/Buy [\d,]+ EUR/)
    await button('Record the exercise of trade 2').click()
    await field('Quantity').fill('400')
    await expect(page.getByText('We sell 400 ACME at 65.00 USD')).toBeVisible()
    await button('Record').click()
    await expect(rows('Exercise and assignment today')).toContainText('Deliver 600')
    await expect(rows('Hedges').filter({ hasText: 'ACME' })).toContainText('−400')
  })
})
