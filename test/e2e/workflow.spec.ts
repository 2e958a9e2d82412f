import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { palettes } from '../../src-main/display/style.ts'
import { LAST_DATE, writePriceFiles } from '../support/price-files.ts'
import { test } from './fixtures.ts'

async function importAndFit({ page, button, field }, file, series, name) {
  await page.locator('input[type=file]').setInputFiles(file)
  await page.getByRole('checkbox', { name: series }).check()
  await field(`Save ${series} as`).fill(name)
  await expect(page.getByText('New asset')).toBeVisible()
  await button('Import').click()
  await expect(page.getByRole('heading', { name, exact: true })).toBeVisible()
  await button('Fit').click()
  await expect(page.getByRole('heading', { name: 'Student-t GJR-GARCH, fitted by likelihood' })).toBeVisible()
}

/** Clicks a mark of the given colour, and returns the P&L of the path that opens. */
async function openPathFrom({ page, chart }, chartName, colour) {
  const box = await chart(chartName).locator(`path[fill="${colour}"]`).first().boundingBox()
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2)
  await expect(chart('Spots, hedge ratios and P&L along the path')).toContainText('Hedge ratio')
  const pnl = await page.getByRole('group', { name: 'P&L per unit' }).locator('b').innerText()
  await page.keyboard.press('Escape')
  return Number(pnl.replace('−', '-'))
}

test('from price files to a range of prices, and all still there after a restart', async ({ launch, home }) => {
  const files = writePriceFiles(home)
  let ui = await launch()
  const { page, button, link, field, chart, rows } = ui

  await test.step('make a book', async () => {
    await ui.chooseBook('New book…', join(home, 'Desk.hurdle'))
    await expect(page.getByText('This book is empty')).toBeVisible()
    await button('Settings').click()
    await field('Valuation date').fill(LAST_DATE)
    await field('Paths').fill('40,000')
    await button('Save').click()
    await button('Go to Market data').click()
    await button('Edit curve').click()
    await field('Rate').fill('1.5')
    await button('Save').click()
    await expect(page.getByText('Flat at 1.500%')).toBeVisible()
  })

  await test.step('a bad file is refused, and good ones are imported and fitted', async () => {
    writeFileSync(join(home, 'bad.csv'), 'Date,Close\n2020-01-02,10\n2020-01-03,ten\n2020-01-06,11')
    await page.locator('input[type=file]').setInputFiles(join(home, 'bad.csv'))
    await expect(page.getByText('Line 3: the price "ten" is not a number')).toBeVisible()
    await button('Cancel').click()
    await importAndFit(ui, files.us, 'us-index', 'US500')
    await importAndFit(ui, files.euro, 'EURO50', '<b>EURO')
    await expect(rows('Assets')).toHaveCount(2)
    await expect(rows('Correlations')).toContainText('2,498 shared returns')
  })

  await test.step('book a put on the worst performer', async () => {
    await link('Ticket').click()
    await field('Product').selectOption({ label: 'Put on the worst' })
    await expect(page.getByText('To earn the hurdle, charge at least')).toBeVisible()
    await field('Quantity').fill('-5')
    await button('Book and run').click()
    await expect(page.getByText('Quantity: must be above 0')).toBeVisible()
    await expect(page.getByText('Traded price: is required')).toBeVisible()
    await field('Quantity').fill('1,000')
    await field('Traded price').fill('12')
    await link('Market data').click()
    await expect(rows('Assets')).toHaveCount(2)
    await link('Ticket').click()
    await expect(field('Traded price')).toHaveValue('12')
    await button('Book and run').click()
  })

  await test.step('see its range of pricing and the paths behind its tail', async () => {
    await expect(page.getByRole('heading', { name: 'Put on the worst of US500 / <b>EURO, 90/90' })).toBeVisible()
    await expect(page.getByText('clears its hurdle')).toBeVisible()
    await expect(chart('Range of pricing by hedge interval')).toContainText('Monthly')
    const valueOf = async (name) =>
      parseFloat(await rows('Valuation').filter({ hasText: name }).locator('td').nth(1).innerText())
    expect(await valueOf('Buyer’s bound')).toBeLessThan(await valueOf('Average hedging cost'))
    expect(await valueOf('Seller’s bound')).toBeGreaterThan(await valueOf('Average hedging cost'))
    expect(await valueOf('Hurdle rate')).toBeGreaterThan(0)
    const capital = await valueOf('Seller’s capital')

    await link('P&L').click()
    expect(await openPathFrom(ui, 'P&L distribution of the seller', palettes.light.bad)).toBeLessThan(-capital)
    await link('Dispersion').click()
    expect(await openPathFrom(ui, 'P&L against the realized measure', palettes.light.bad)).toBeLessThan(-capital)
  })

  await link('Book').click()
  await expect(rows('Blotter')).toContainText('Fresh')
  const blotter = await rows('Blotter').textContent()

  await test.step('restart', async () => {
    ui = await launch()
    await expect(ui.rows('Blotter')).toHaveText(blotter)
    await ui.rows('Blotter').press('Enter')
    await ui.link('Dispersion').click()
    await ui.rows('Paths by confidence').first().click()
    await expect(ui.page.getByRole('group', { name: 'P&L per unit' })).toBeVisible()
    await ui.page.keyboard.press('Escape')
  })

  await test.step('edit, delete and undo', async () => {
    await ui.button('Edit').click()
    await ui.field('Strike 1').fill('80')
    await ui.button('Save only').click()
    await expect(ui.rows('Blotter')).toContainText(/80\/90.*Stale/)
    await ui.button('Delete trade 1').click()
    await expect(ui.page.getByText('This book has no trades yet')).toBeVisible()
    await ui.button('Undo').click()
    await expect(ui.rows('Blotter')).toContainText('80/90')
  })

  await test.step('open another book, and come back through Recent', async () => {
    await ui.chooseBook('Open book…', join(home, 'Books', 'Sample.hurdle'))
    await expect(ui.page.getByText('Every price is simulated or made up')).toBeVisible()
    await ui.button(/^Book menu/).click()
    await ui.page.getByText('Desk.hurdle').click()
    await expect(ui.rows('Blotter')).toHaveCount(1)
  })
})
