// The book of format 1, with its JSON columns edited as damage or another release would leave them.
import { createHash } from 'node:crypto'
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { describe, expect, it, onTestFinished } from 'vitest'
import { z } from 'zod'
import { products } from '../../src-engine/products/index.ts'
import { bookView } from '../../src-main/book/blotter.ts'
import { contractDigest } from '../../src-main/runs/contract-digest.ts'
import { planRun } from '../../src-main/runs/plan.ts'
import { valuationsOf } from '../../src-main/runs/positions.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { scratchFolder } from '../support/checks.ts'
import { ROOT } from '../support/cli.ts'
import { emptyDesk } from '../support/workstation.ts'

async function fixtureAfter(sql = '') {
  const path = join(scratchFolder(), 'desk.hurdle')
  copyFileSync(join(ROOT, 'test/fixtures/format-1.hurdle'), path)
  new Database(path).exec(sql).close()
  const book = await BookFile.open(path)
  onTestFinished(() => book.close())
  return book
}

const setting = (table, column, path, value) =>
  `UPDATE ${table} SET ${column} = json_set(${column}, '$.${path}', ${value})`
const removing = (table, column, path) => `UPDATE ${table} SET ${column} = json_remove(${column}, '$.${path}')`

function readEverything(book) {
  bookView(book)
  valuationsOf(book, book.runs.get())
  book.trades.changes()
  book.mappings.all()
}

describe('reading', () => {
  it.each([
    [setting('trades', 'terms_json', 'strike', `'high'`), "trade 1's terms is damaged (strike must be a number)"],
    [setting('trades', 'terms_json', 'kind', `'swaption'`), "trade 1's terms is damaged (kind must be"],
    [`UPDATE trades SET hedging_json = '{'`, "trade 1's hedge settings is damaged (it is not valid JSON)"],
    [removing('assets', 'model_json', 'vol'), "A's model is damaged (vol is required)"],
    ['DELETE FROM residuals', "A's model is damaged (residuals must be"],
    [setting('assets', 'fit_json', 'to', `'soon'`), "A's fit is damaged (to must be a real date"],
    [`UPDATE curves SET curve_json = '[]'`, 'the curve of 2016-10-04 is damaged'],
    [removing('valuations', 'summary_json', 'holdings'), "trade 1's valuation is damaged (holdings is required)"],
    [setting('valuations', 'quote_json', 'result.sellerBound', `'7'`), '(result.sellerBound must be a number)'],
    [removing('valuations', 'quote_json', 'job.market.assets[0].model.mu'), '(mu is required)'],
    [removing('runs', 'risk_json', 'horizons[1].valueAtRisk'), 'run 1 is damaged (horizons.1.valueAtRisk is required)'],
    [setting('runs', 'inputs_json', 'assetIds', 3), 'run 1 is damaged (assetIds must be a list)'],
    [removing('run_trades', 'trade_json', 'side'), 'run 1 is damaged (side must be'],
    [removing('trade_changes', 'after_json', 'quantity'), 'of the audit trail is damaged (quantity is required)'],
  ])('names the damage after: %s', async (sql, message) => {
    await expect(fixtureAfter(sql).then(readEverything)).rejects.toThrow(message)
  })

  it('refuses a damaged book in the window, and keeps the open one', async () => {
    const [desk, { path }] = [await emptyDesk(), await fixtureAfter(removing('valuations', 'summary_json', 'holdings'))]
    await expect(desk.call('book.open', { path })).rejects.toThrow('Restore a backup')
    expect((await desk.book()).path).toBe(desk.path)
  })

  it('fills in the default of a field that a stored job lacks', async () => {
    const book = await fixtureAfter(removing('valuations', 'quote_json', 'job.settings.shortfallLevel'))
    expect(book.valuations.requireLatestOf(1).valuation.job.settings.shortfallLevel).toBe(0.95)
  })

  it('keeps a value that is outside today’s limits, and fails only its trade', async () => {
    const book = await fixtureAfter(`${setting('trades', 'hedging_json', 'localSortino', 99)} WHERE id = 1`)
    const [first, second] = bookView(book).trades
    expect(first).toMatchObject({ hedging: { localSortino: 99 }, state: 'failed' })
    expect(second.state).toBe('stale')
  })
})

describe('warnings', () => {
  it('that were stored with no code get one', async () => {
    const { warnings } = (await fixtureAfter()).valuations.requireLatestOf(1).valuation.result
    expect(warnings.map(({ code }) => code)).toEqual([
      'uncoded',
      'thin-tail-capital',
      'thin-tail-local-bound',
      'uncoded',
    ])
  })

  it('keep their codes in the book, where they stay strings for earlier releases', async () => {
    const book = await fixtureAfter()
    const warnings = [{ code: 'stale-fit', message: 'Any words.' }]
    const id = book.runs.add({ ...book.runs.get(), warnings })
    book.valuations.add({
      fingerprint: 'new',
      valuation: { ...book.valuations.requireLatestOf(1).valuation, warnings },
    })
    expect([book.runs.get(id).warnings, book.valuations.find('new').warnings]).toEqual([warnings, warnings])

    const db = new Database(book.path, { readonly: true })
    const stored = db.prepare(
      `SELECT warnings_json, quote_json -> 'warnings' FROM runs, valuations WHERE id = ? AND valuations.fingerprint = 'new'`,
    )
    expect(stored.raw().get(id)).toEqual(['["Any words."]', '["Any words."]'])
    db.close()
  })

  it('change a fingerprint by their codes, and not by their wording', async () => {
    const plannedWithCurveOf = async (date) =>
      planRun(await fixtureAfter(`UPDATE curves SET date = '${date}'`)).trades[0]
    const [current, old, older] = await Promise.all(['2016-10-04', '2016-08-01', '2016-07-01'].map(plannedWithCurveOf))
    expect(old.inputs.warnings).not.toEqual(older.inputs.warnings)
    expect(old.fingerprint).toBe(older.fingerprint)
    expect(old.fingerprint).not.toBe(current.fingerprint)
  })
})

describe('a contract’s digest', () => {
  /** Adds an optional term to a product until the test ends, as a later release might. */
  function addTerm(kind) {
    const { schema } = products[kind]
    products[kind].schema = z.object({ ...schema.shape, settlement: z.enum(['cash', 'physical']).default('cash') })
    onTestFinished(() => void (products[kind].schema = schema))
  }

  it('ignores a new term at its default, so the verdict of the trade date is kept', async () => {
    const book = await fixtureAfter()
    const trade = book.trades.get(2)
    const stored = book.valuations.latest().get(2).opening.contract
    const settledIn = (settlement) => contractDigest({ ...trade, terms: { ...trade.terms, settlement } })
    addTerm('best-of')
    expect([contractDigest(trade), settledIn('cash')]).toEqual([stored, stored])
    expect(settledIn('physical')).not.toBe(stored)
  })

  it.each([
    ['digital', ['payout']],
    ['barrier', ['rebate']],
    ['double-barrier', ['rebate']],
    ['ladder', ['right']],
    ['cliquet', ['lowerStrike', 'runningPremium']],
  ])('follows the formula of release 0.1.0 for a %s at its defaults', (kind, keys) => {
    const { shape } = products[kind].schema
    const terms = { kind, ...Object.fromEntries(keys.map((key) => [key, shape[key].parse(undefined)])) }
    const contract = { terms, underlyings: [{ assetId: 1 }], expiry: '2025-01-02', hedgeEverySteps: 1, hedging: {} }
    const hash = createHash('sha256')
      .update(JSON.stringify([contract, '2024-01-02']))
      .digest('hex')
    expect(contractDigest({ ...contract, tradeDate: '2024-01-02' })).toBe(hash.slice(0, 32))
  })
})
