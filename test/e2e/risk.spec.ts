import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { pdfPages } from '../support/pdf.ts'
import { test } from './fixtures.ts'

/** Each screen of the sample, with words that it shows only once it has content. */
const SCREENS = {
  '/book': 'Fresh',
  '/ticket': 'To earn the hurdle',
  '/hedges': 'Unexplained',
  '/risk': 'diversification',
  '/risk/tail': 'equally likely paths',
  '/risk/stresses': 'Worst month',
  '/risk/replay': 'Book’s P&L',
  '/risk/backtest': 'Breaches',
  '/risk/records': 'Audit trail',
  '/market/1': 'Kurtosis',
  '/options': /clears? the hurdle/,
  '/lab': 'take the capital of',
  '/lab/static': 'Cost of the legs',
  '/lab/model-risk': 'Best single trade',
  '/trade/1': 'Average hedging cost',
  '/trade/1/pnl': 'After hedging',
  '/trade/1/hedge': 'the seller holds',
  '/trade/6/history': 'Fixings',
}

async function seriousFindings(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map(({ html, any }) => `${id}: ${html.slice(0, 200)} ${any[0]?.message}`),
    )
}

test('a risk manager goes from the book’s tail to a path to a PDF', async ({ launch, home }, { project }) => {
  test.slow()
  const { page, button, link, chart, rows, save } = await launch()
  // Between them, the hosts cover both themes.
  await page.emulateMedia({ colorScheme: project.name === 'desktop' ? 'light' : 'dark' })
  const keyNumber = (name) => page.getByRole('group', { name, exact: true }).locator('b')

  await test.step('the worst path opens into its assets and the trades that lost', async () => {
    await link('Risk').click()
    await link('Worst paths').click()
    await expect(rows('Worst paths')).toHaveCount(20, { timeout: 120_000 })
    const loss = /loses ([\d,]+)/.exec(await page.getByText('equally likely paths').innerText())[1]
    await rows('Worst paths').first().click()
    await expect(keyNumber('Book’s P&L')).toHaveText(new RegExp(`^−${loss.slice(0, -2)}`))
    await expect(chart('Assets and the book’s P&L along the path')).toContainText('SPX.sim')
    await page.keyboard.press('Escape')
  })

  await test.step('the report’s first page has the capital that the window shows', async () => {
    await link('Capital').click()
    const capital = /[\d,]+/.exec(await page.getByText('Hedged, the book needs').locator('b').first().innerText())[0]
    await button('Report').click()
    await save(join(home, 'risk.pdf'), () => page.getByText('PDF', { exact: true }).click())
    const pages = await pdfPages(readFileSync(join(home, 'risk.pdf')))
    expect(pages[0]).toContain(capital)
    expect(pages.slice(1).join()).toContain('Worst paths')
  })

  await test.step('every screen has content, and no serious finding from axe', async () => {
    for (const [path, words] of Object.entries(SCREENS)) {
      await page.evaluate((path) => (location.hash = path), path)
      await expect(page.locator('main'), path).toContainText(words, { timeout: 120_000 })
      await expect(page.locator('body'), path).not.toContainText(/NaN|undefined|Infinity/)
      await expect(page.locator('[aria-busy=true]'), path).toHaveCount(0)
      expect.soft(await seriousFindings(page), path).toEqual([])
    }
  })

  await test.step('booked orders close the gap, and a backup from before them restores', async () => {
    await button(/^Book menu/).click()
    await page.getByText('Backups…').click()
    await button('Back up now').click()
    await expect(rows('Backups').first()).toContainText('Manual')
    await page.keyboard.press('Escape')
    await link('Hedges').click()
    await button('Book all…').click()
    await page.getByRole('dialog').getByRole('button', { name: /^Book/ }).click()
    await expect(page.getByText('There is nothing to send')).toBeVisible()

    await button(/^Book menu/).click()
    await page.getByText('Backups…').click()
    await rows('Backups').first().getByRole('button').click()
    await expect(page).toHaveTitle(/^Sample .*\d/)
    await link('Hedges').click()
    await expect(page.getByText('would bring the holdings to the optimal hedge')).toBeVisible()
  })
})
