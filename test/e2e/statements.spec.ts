import { join } from 'node:path'
import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { BookFile } from '../../src-main/store/book-file.ts'
import { resumeOn, test } from './fixtures.ts'

const statement = (name) => readFileSync(join(import.meta.dirname, '../fixtures/statements', name), 'utf8')

test('a statement is accounted for, and the next day’s breaks are accepted and undone', async ({ launch, home }) => {
  const path = join(home, 'Desk.hurdle')
  BookFile.create(path, (book) => book.configure({ valuationDate: '2025-01-22' }))
  resumeOn(home, path)
  const { page, button, link, rows } = await launch()
  const dialog = page.getByRole('dialog')
  const drop = (name, text) =>
    page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })

  await drop('transactions.csv', statement('schwab-transactions.csv'))
  await expect(rows('Trades in the file')).toHaveCount(8)
  await expect(dialog).toContainText('Trades from Schwab')
  await button('Left out 4').click()
  await expect(rows('Lines left out')).toHaveText([
    /Qualified Dividend/,
    /Not modelled: 91282CJZ5 \(bond\)/,
    /MoneyLink/,
    /A total/,
  ])
  await button('Import').click()
  await expect(dialog).toBeHidden()

  const nextDay = statement('schwab-positions.csv')
    .replace('2025/01/21', '2025/01/22')
    .replace(/"-6",(.*)"-\$1,080.00","-\$1,500.00"/, '"-2",$1"-$$360.00","-$$500.00"')
  await drop('positions.csv', nextDay)
  await expect(rows('Positions beside the book')).toHaveText([
    /Differs.*XYZ 2025-03-21 50 put.*−600.*−200.*400.*1\.80/,
    /Agrees.*XYZ/,
  ])
  await button('Accept the breaks').click()
  await expect(dialog).toBeHidden()
  await link('Book').click()
  const put = rows('Blotter').filter({ hasText: 'put 50' })
  await expect(put).toContainText('200')
  await expect(page.getByText(/91282CJZ5/)).toBeVisible()
  await page.getByText('Imported positions.csv.').getByRole('button', { name: 'Undo' }).click()
  await expect(put).toContainText('600')
})
