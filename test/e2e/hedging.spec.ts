import { join } from 'node:path'
import { expect } from '@playwright/test'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { PRODUCT_CHOICES } from '../../src-renderer/ticket/product-choices.ts'
import { SPX } from '../support/jobs.ts'
import { resumeOn, test } from './fixtures.ts'

test('a cliquet under Heston with costs, from the ticket to its hedge and sweeps', async ({ launch, home }) => {
  const { page, button, link, field, chart, rows, chooseBook } = await launch()
  await chooseBook('New book…', join(home, 'Desk.hurdle'))
  await expect(page.getByText('This book is empty')).toBeVisible()
  await button('Settings').click()
  await field('Paths').fill('10,000')
  await button('Save').click()

  await test.step('add an asset by hand', async () => {
    await button('Go to Market data').click()
    await button('Add by hand').click()
    await field('Model').selectOption({ label: 'Heston' })
    const entries = {
      Name: 'ACME',
      Spot: '50',
      'Trading cost': '0.2',
      Drift: '10',
      'Long-run volatility': '35',
      Kappa: '4',
      'Vol of vol': '0.8',
      Rho: '-2',
    }
    for (const [name, entry] of Object.entries(entries)) await field(name).fill(entry)
    await button('Save').click()
    await expect(page.getByText('Rho: must be at least -1')).toBeVisible()
    await field('Rho').fill('-0.6')
    await button('Save').click()
    await expect(page.getByRole('heading', { name: 'Heston, set by hand' })).toBeVisible()
  })

  await test.step('every one-asset product gets an estimate on its default terms', async () => {
    await link('Ticket').click()
    await button('1M').click()
    const estimate = page.getByRole('region', { name: 'Quick estimate' })
    for (const label of [...PRODUCT_CHOICES.keys()].filter((name) => name !== 'Spread')) {
      await field('Product').selectOption({ label })
      await expect(estimate).toHaveAttribute('aria-busy', 'false')
      await expect(estimate, label).toContainText('To earn the hurdle')
    }
  })

  await test.step('book it in mode e', async () => {
    await field('Product').selectOption({ label: 'Cliquet' })
    await field('Conditioned on').selectOption({ label: 'Model volatility' })
    await expect(page.getByText('has no observable variance')).toBeVisible()
    await field('Hedge mode').selectOption({ label: '(e) all three' })
    await expect(field('Local Sortino ratio')).toHaveValue('1')
    await field('Hurdle rate override').fill('25')
    await field('Traded price').fill('1')
    await button('Book and run').click()
    await expect(rows('Valuation').filter({ hasText: 'Hurdle rate' })).toContainText('25.00%')
    await expect(page.getByRole('table', { name: 'Valuation' })).toContainText(
      /bps a year.*Buyer’s hedging cost.*with local premium/,
    )
  })

  await test.step('see its hedge, and sweep it', async () => {
    await link('Hedge').click()
    await expect(chart('Hedge function')).toContainText('Spot over window high')
    await link('Sweeps').click()
    await expect(chart('Swept prices')).toContainText('Lowest seller’s bound')
    await field('Input to sweep').selectOption({ label: 'Hedge mode' })
    await expect(rows('Sweep')).toHaveCount(5)
    await field('Input to sweep').selectOption({ label: 'Kurtosis' })
    await expect(page.getByText('Kurtosis can be swept under GARCH(1,1) only')).toBeVisible()
  })
})

test('a sold autocallable on a stale close: the tail objective, and orders that need confirming', async ({
  launch,
  home,
}) => {
  const path = join(home, 'Desk.hurdle')
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: '2018-02-05', paths: 10_000, curve: { rate: 0.02 } })
    const id = book.assets.save({ ...blankAsset('ACME'), model: SPX })
    book.assets.addCloses(id, { dates: ['2018-02-01', '2018-02-02'], closes: [101, 100] })
  })
  resumeOn(home, path)
  const { page, button, link, field, rows } = await launch()
  const stale = page.getByText("ACME's spot is its close of 2018-02-02")
  const note = page.getByRole('note', { name: 'A simpler hedge' })

  await link('Ticket').click()
  await field('Product').selectOption({ label: 'Autocallable' })
  await field('Traded price').fill('103')
  await expect(note).toContainText('With no hedge the trade needs less capital')
  await expect(stale.first()).toBeVisible()
  await button('Book and run').click()
  await expect(page.getByRole('heading', { name: /^Autocallable/ })).toBeVisible()
  await note.getByRole('button', { name: 'Try the tail objective' }).click()
  await expect(field('Minimises')).toHaveValue('expected-shortfall')
  await expect(field('Hedge every')).toHaveValue('63')
  await button('Cancel').click()
  await expect(rows('Blotter')).toContainText(/No hedge: [\d,]+.*Fresh/)
  await expect(stale).toBeVisible()

  await link('Hedges').click()
  await expect(rows('Hedges')).toContainText('2018-02-02')
  await button('Book all…').click()
  await expect(button('Book')).toBeDisabled()
  await page.getByRole('checkbox', { name: 'Book despite these stale inputs' }).click()
  await button('Book').click()
  await expect(page.getByText('Every holding matches the optimal hedge')).toBeVisible()
  await expect(stale).toBeVisible()
})
