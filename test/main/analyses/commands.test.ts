// What the command-line host does for every analysis.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { analyses } from '../../../src-main/analyses/index.ts'
import { scratchFolder } from '../../support/checks.ts'
import { hurdle, ROOT } from '../../support/cli.ts'

function fixture() {
  const folder = scratchFolder()
  copyFileSync(join(ROOT, 'test/fixtures/format-1.hurdle'), join(folder, 'desk.hurdle'))
  return { book: join(folder, 'desk.hurdle'), folder }
}

it('has a handler for every call and command, and no name twice', async () => {
  for (const part of ['calls', 'commands']) {
    const declared = analyses.flatMap(({ definition }) => Object.keys(definition[part]))
    const implemented = await Promise.all(analyses.map(async ({ load }) => Object.keys((await load())[part])))
    expect([...new Set(implemented.flat())].sort()).toEqual(declared.sort())
  }
})

it('says why the last run is stale, in the same words for every command and the report', () => {
  const { book, folder } = fixture()
  const stale = () =>
    [['risk'], ['path'], ['stress', '--spot', '-0.1'], ['report', '--out', join(folder, 'report.csv')]].map(
      ([name, ...flags]) => {
        const { warnings, warningCodes } = hurdle(name, book, ...flags).json
        return warnings[warningCodes.indexOf('stale-run')]
      },
    )
  expect(stale()).toEqual(Array(4).fill(expect.stringContaining('made by Hurdle 0.1.0')))
  hurdle('run', book)
  expect(stale()).toEqual(Array(4).fill(undefined))
  hurdle('settings', book, '--seed', '2')
  expect(stale()).toEqual(Array(4).fill(expect.stringContaining('the book has changed since')))
})

it('writes the tables before it changes the book', () => {
  const { book, folder } = fixture()
  const saved = () => hurdle('settings', book).json.settings.stresses.map(({ name }) => name)
  const stress = (out) => hurdle('stress', book, '--spot', '-0.1', '--save', 'Mine', '--out', join(folder, out))
  expect(stress('missing/out.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('folder does not exist'),
  })
  expect(saved()).not.toContain('Mine')
  expect(stress('out.csv').status).toBe(0)
  expect(saved()).toContain('Mine')
})

it('writes the figures that risk and what-if print, in the book’s currency', () => {
  const { book, folder } = fixture()
  const [out, trades] = ['out.csv', 'trades.csv'].map((name) => join(folder, name))
  hurdle('settings', book, '--currency', 'EUR')
  hurdle('run', book)
  const risk = hurdle('risk', book, '--out', out).json
  expect(risk.currency).toBe('EUR')
  expect(readFileSync(out, 'utf8')).toContain('Standalone (EUR),Allocated (EUR)')
  expect(readFileSync(out, 'utf8')).toContain(
    `${risk.allocation[0].riskCapital},${risk.allocation[0].allocatedCapital}`,
  )

  writeFileSync(
    trades,
    'Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike\neuropean,Buy,30,9,2016-10-04,2016-10-14,B,Put,3000',
  )
  const [{ alone, inBook }] = hurdle('what-if', book, trades, '--out', out).json.trades
  expect(readFileSync(out, 'utf8')).toContain(
    [alone.buyerBound, inBook.buyer.bound, 30 * alone.buyerRiskCapital, inBook.buyer.capital.value].join(),
  )
})
