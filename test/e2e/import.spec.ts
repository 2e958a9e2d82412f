import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { BookFile } from '../../src-main/store/book-file.ts'
import { resumeOn, test } from './fixtures.ts'

test('prices, a curve, a chain and trades come in through one preview', async ({ launch, home }) => {
  const path = join(home, 'Desk.hurdle')
  BookFile.create(path, (book) => book.configure({ valuationDate: '2020-03-06' }))
  resumeOn(home, path)
  const { page, button, link, field, chart, rows, save } = await launch()
  await expect(page.getByText('This book is empty')).toBeVisible()
  const dialog = page.getByRole('dialog')
  const drop = (name, ...lines) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) })
  async function confirm() {
    await button('Import').click()
    await expect(dialog).toBeHidden()
  }

  await test.step('an ambiguous file prompts a question', async () => {
    await drop('ACME.csv', 'Datum;Schlusskurs', '02/03/2020;98,5', '03/03/2020;99,5', '06/03/2020;100,25')
    await button(/^Day/).click()
    await expect(dialog).toContainText('2020-03-06')
    await confirm()
    await expect(rows('Assets')).toHaveText([/ACME\s*100\.25/])
  })

  await test.step('a file dropped on the window shows what it would overwrite', async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const dragged = new DataTransfer()
      dragged.items.add(new File(['Date,Close\n2020-03-05,100\n2020-03-06,101'], 'ACME.csv'))
      return dragged
    })
    await page.locator('header').dispatchEvent('drop', { dataTransfer })
    await expect(dialog).toContainText(/this would overwrite 1 record\..*2020-03-06/)
    await confirm()
  })

  await test.step('an exchange rate cannot be imported until its direction is chosen', async () => {
    await drop('fx.csv', 'Date,EUR', '2020-03-06,0.8')
    await expect(button('0.8 USD for one EUR')).toBeVisible()
    await expect(button('Import')).toBeDisabled()
    await button('0.8 EUR for one USD').click()
    await expect(dialog).toContainText('1 EUR = 1.25 USD')
    await button('Cancel').click()
    await expect(dialog).toBeHidden()
  })

  await test.step('a curve cannot be imported until its rate convention is chosen', async () => {
    await drop('rates.csv', 'Date,1 Mo,1 Yr,5 Yr', '2020-03-06,1.5,2.25,3.1')
    await expect(chart('The curve in the file')).toBeVisible()
    await expect(button('Import')).toBeDisabled()
    await field('Quoted as').selectOption({ index: 1 })
    await confirm()
  })

  await test.step('one crossed quote does not stop a chain', async () => {
    const quotes = ['ACME200619C00100000,5,5.2', 'ACME200619P00100000,4,4.2', 'ACME200619P00090000,2,1']
    await drop('chain.csv', 'Date,Symbol,Bid,Ask', ...quotes.map((quote) => `2020-03-06,${quote}`))
    await expect(dialog).toContainText(/crossed/i)
    await confirm()
    await expect(page.getByText('Option chains on 1 day')).toBeVisible()
  })

  await test.step('trades import through a column mapping, and formula-like text exports as text', async () => {
    const head = 'Product,Side,Lots held,Price,Trade date,Expiry,Underlyings,Right,Strike,Counterparty'
    await drop('trades.csv', head, 'european,Sell,300,4.1,2020-03-06,2020-06-19,ACME,put,100,=1+1')
    await field('Lots held').selectOption({ label: 'Quantity' })
    await confirm()
    await expect(rows('What each asset needs')).toHaveText([/ACME.*1 trade/])
    await link('Book').click()
    await expect(rows('Blotter')).toHaveText([/European put 100.*ACME has no model.*300/])
    await button('Export trades').click()
    await save(join(home, 'out.csv'), () => page.getByText('CSV', { exact: true }).click())
    expect(readFileSync(join(home, 'out.csv'), 'utf8')).toContain("'=1+1")
  })
})
