import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { BookFile } from '../../src-main/store/book-file.ts'
import { LAST_DATE, simulatedCloses } from '../support/price-files.ts'
import { resumeOn, test } from './fixtures.ts'

const csv = (name, ...lines) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) })

test('a statement and a few price files become a risk report', async ({ launch, home }) => {
  const path = join(home, 'Desk.hurdle')
  BookFile.create(path, (book) => book.configure({ paths: 4000 }))
  resumeOn(home, path)
  const { page, button, link, field, rows, save } = await launch()
  const dialog = page.getByRole('dialog')
  const choose = (...files) => page.locator('input[type=file]').setInputFiles(files)
  const asset = (name) => rows('What each asset needs').filter({ has: link(name) })
  async function enter(label, text) {
    await field(label).fill(text)
    await field(label).press('Enter')
    await expect(field(label)).toBeHidden()
  }

  const closes = simulatedCloses(750)
  const history = (name, column, last) =>
    csv(
      name,
      'Date,Close',
      ...closes.map((day) => `${day.date},${((last * day[column]) / closes.at(-1)[column]).toFixed(2)}`),
    )

  await test.step('a statement on a new book leads to what its assets need', async () => {
    await expect(page.getByText('Drop a broker’s statement here')).toBeVisible()
    await choose(
      csv(
        'statement.csv',
        'Symbol,Side,Quantity,Price,Trade date',
        'SPXW  161021P02100000,Sell,1,18.5,2016-10-03',
        'ACME  161021C00100000,Sell,5,2.1,2016-10-03',
        'NEWCO 161021P00050000,Sell,10,1.4,2016-09-28',
      ),
    )
    await button('Import').click()
    await expect(rows('What each asset needs')).toHaveText([/SPX.*Missing/, /ACME.*Missing/, /NEWCO.*Missing/])
    await expect(button('Run')).toBeDisabled()
    await link('Book').click()
    await link('See what is needed').click()
  })

  await test.step('several files are matched at once, and one with no match waits for a choice', async () => {
    await choose(history('^GSPC.csv', 'us', 2150), history('download.csv', 'euro', 100))
    await expect(rows('Files')).toHaveText([/750 closes.*Matched by file name/, /No asset matches/])
    await expect(field('Asset of ^GSPC.csv')).toHaveValue('SPX')
    await expect(button('Import 1 file')).toBeEnabled()
    await field('Asset of download.csv').selectOption('ACME')
    await button('Import 2 files').click()
    await expect(asset('SPX')).toContainText('Fitted', { timeout: 60_000 })
    await expect(asset('ACME')).toContainText('Fitted', { timeout: 60_000 })
    await expect(dialog).toBeHidden()
  })

  await test.step('a file that would overwrite closes goes through the dialog, under its asset', async () => {
    await choose(csv('acme_us_d.csv', 'Date,Close', `${LAST_DATE},101`))
    await button('Import 1 file').click()
    await expect(dialog).toContainText('ACME: this would overwrite 1 record')
    await button('Cancel').click()
    await button('Remove acme_us_d.csv').click()
  })

  await test.step('one click moves the valuation date to the last close', async () => {
    await button(`Value on ${LAST_DATE}, the last close`).click()
    await expect(asset('ACME')).toContainText(`✓100.00 on ${LAST_DATE}`)
  })

  await test.step('an asset with no history borrows a model', async () => {
    await button('Borrow a model for NEWCO').click()
    await field('Borrow from').selectOption({ label: 'SPX' })
    await expect(field('Correlation')).toHaveValue('70')
    await field('Spot').fill('52')
    await button('Save').click()
    await expect(dialog).toContainText('Long-run volatility: is required')
    await field('Long-run volatility').fill('45')
    await button('Save').click()
    await expect(asset('NEWCO')).toContainText('Borrows SPX at 45%')
    await expect(page.getByText('The book can be run')).toBeVisible()
  })

  await test.step('yields and the rate are typed in place', async () => {
    await enter('Dividend yield of SPX', '20')
    await button('Change: Dividend yield of SPX').click()
    await enter('Dividend yield of SPX', '2')
    await expect(asset('SPX')).toContainText('Yield 2.00%')
    await button('ACME pays no dividends').click()
    await button('NEWCO pays no dividends').click()
    await enter('Interest rate of USD', '0.5')
    await expect(page.getByText('It has all the market data that it needs')).toBeVisible()
  })

  await test.step('the run ends in a report that marks the borrowed model', async () => {
    await button('Run').click()
    await expect(page.getByText(/risk capital is [\d,]+ USD\./)).toBeVisible({ timeout: 120_000 })
    await button('Save the report').click()
    await save(join(home, 'report.html'), () => page.getByText('Web page (HTML)').click())
    const report = readFileSync(join(home, 'report.html'), 'utf8')
    expect(report).toContain('NEWCO (borrows SPX)')
    expect(report).toContain('rests on a borrowed model')
    await link('Book').click()
    await expect(rows('Blotter').filter({ hasText: 'Fresh' })).toHaveCount(3)
    await expect(link('See what is needed')).toBeHidden()
  })
})
