import { join } from 'node:path'
import { expect } from '@playwright/test'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { holdUnmodelled } from '../support/unmodelled.ts'
import { resumeOn, test } from './fixtures.ts'

const TODAY = '2025-01-15'

/** Main is short 1,500 puts at an average of 3 from two fills, and Pension is long 200 of them. */
function writeBook(path) {
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: TODAY, currency: 'USD', paths: 5000, curve: { rate: 0.04 } })
    const model = { kind: 'garch', mu: 0.05, vol: 0.2, alpha: 0, beta: 0 }
    const assetId = book.assets.save({ ...blankAsset('XYZ'), spotOverride: 100, model, dividendSource: 'none' })
    const fill = (account, side, quantity, tradedPrice) =>
      book.trades.save({
        ...{ terms: { kind: 'european', right: 'put', strike: 100 }, underlyings: [{ assetId }], expiry: '2025-03-21' },
        ...{ listing: { root: 'XYZ', settlesOn: 'close', delivery: 'physical' }, hedgeEverySteps: 1, hedging: {} },
        ...{ account, side, quantity, tradedPrice, tradeDate: '2025-01-13', counterparty: '', note: '' },
      })
    fill('Main', 'seller', 1000, 2.5)
    fill('Main', 'seller', 500, 4)
    fill('Pension', 'buyer', 200, 2)
    book.hedges.save({ assetId, date: TODAY, quantity: -300, price: 100, note: '', account: 'Main' })
    holdUnmodelled(book, 'Pension', 7)
  })
}

test('a position of several fills is closed in part and whole', async ({ launch, home }) => {
  writeBook(join(home, 'Desk.hurdle'))
  resumeOn(home, join(home, 'Desk.hurdle'))
  const { page, button, link, field, rows } = await launch()
  const main = rows('Blotter').filter({ hasText: 'XYZ · Main' })
  const realized = page.getByRole('group', { name: 'Realized after fees' })

  await test.step('close part from the blotter, after a quantity that is too large', async () => {
    await expect(main).toContainText(/Sold\s*1,500.*3\.000\s*2 fills/)
    await button('Close trade 1').click()
    await field('Price').fill('2')
    await field('Quantity').fill('1600')
    await button('Book the closing').click()
    await expect(page.getByText('must be at most the 1,500 units')).toBeVisible()
    await field('Quantity').fill('600')
    await field('Fees').fill('10')
    await expect(page.getByText('That realizes 600 USD, before fees.')).toBeVisible()
    await button('Book the closing').click()
    await expect(main).toContainText(/Sold\s*900.*3 fills.*600/)
    await expect(realized).toContainText('590')
  })

  await test.step('edit the closing fill, which cannot reverse the position', async () => {
    await link('3 fills').click()
    await expect(rows('Fills')).toHaveText([/Bought\s*600.*−900.*Closes 1/, /Sold\s*500/, /Sold\s*1,000/])
    await button('Edit fill 4').click()
    await field('Quantity').fill('2000')
    await button('Save only').click()
    await expect(page.getByText('where 1,500 are open, which would reverse the position')).toBeVisible()
    await field('Quantity').fill('700')
    await button('Save only').click()
    await expect(rows('Fills').first()).toContainText(/700.*10\.00.*−800.*Closes 1/)
  })

  await test.step('close the rest from the trade screen, and find it under its account', async () => {
    await button('Close…').click()
    await field('Price').fill('3.5')
    await button('Book the closing').click()
    await expect(page.getByText('It was closed on 2025-01-15. Its realized P&L is 300 USD')).toBeVisible()
    await link('Book').click()
    await expect(rows('Blotter')).toHaveText([/Pension/])
    await field('Account').selectOption({ label: 'Group by account' })
    await expect(rows('Blotter')).toHaveText([/Main.*1 closed.*290 USD after fees.*300/, /Pension\s*1 trade/, /200/])
    await button('Show 1 closed').click()
    await expect(main).toContainText(/Flat.*Closed/)
    await button('Undo').last().click()
    await field('Filter trades').selectOption({ label: 'All but closed' })
    await field('Account').selectOption({ label: 'Main' })
    await expect(rows('Blotter')).toHaveText([/Sold\s*800/])
  })

  await test.step('delete the whole position, and undo that', async () => {
    await button('Delete trade 1').click()
    await expect(main).toHaveCount(0)
    await page.getByText('with all its 3 fills').getByRole('button').click()
    await expect(main).toContainText(/Sold\s*800/)
  })

  await test.step('book an option on its expiry day, in an account', async () => {
    await link('Ticket').click()
    await field('Expiry').fill(TODAY)
    await field('Strike').fill('103')
    await field('Traded price').fill('3.25')
    await field('Account').fill('Main')
    await expect(page.getByText('It expires today, so there is nothing left to price.')).toBeVisible()
    await button('Book only').click()
    await expect(main.first()).toContainText(/put 103.*250.*Ended/)
  })

  await test.step('see the holdings by account, and what is missing', async () => {
    await link('Hedges').click()
    await expect(button('By account')).toBeVisible()
    await expect(page.getByRole('status', { name: 'Missing instruments' })).toBeVisible()
    await button('By account').click()
    await expect(rows('Holdings by account')).toHaveText([/Main\s*XYZ\s*−300/])
    await page.keyboard.press('Escape')
    await link('Risk').click()
    await expect(button('By account')).toBeHidden()
    await button('See all 7').click()
    await expect(rows('Missing instruments')).toHaveCount(7)
  })
})
