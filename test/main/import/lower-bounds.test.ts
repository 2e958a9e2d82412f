import { describe, expect, it } from 'vitest'
import { lowerBounds } from '../../../src-engine/screen/lower-bound.ts'
import { ranked } from '../../../src-engine/screen/rows.ts'
import { screenInBook } from '../../../src-main/analyses/screen/from-book.ts'
import { applyImport } from '../../../src-main/import/apply/index.ts'
import { stage } from '../../../src-main/import/staged.ts'
import { expectNear } from '../../support/checks.ts'
import { desk, inProcess } from '../../support/desk.ts'
import { read } from '../../support/files.ts'

describe('a lower bound', () => {
  const CARRY = { spot: 100, steps: 252, stepsPerYear: 252, rate: 0.05, dividendYield: 0, cashDividends: [[126, 8]] }
  const discount = (step) => Math.exp((-0.05 * step) / 252)

  it.each([
    ['call', 80, false, 100 - 8 * discount(126) - 80 * discount(252), 'the spot less the dividends'],
    ['put', 130, false, 130 * discount(252) + 8 * discount(126) - 100, 'the discounted strike and the dividends'],
    ['call', 80, true, 100 - 80 * discount(125), 'the best day'],
    ['put', 130, true, 138 * discount(126) - 100, 'the best day'],
    ['put', 500, true, 400, 'exercise today'],
  ])('of a %s at %d, American: %s', (right, strike, american, expected, reason) => {
    const at = (ask) => lowerBounds(CARRY, american)({ right, strike, bid: 1, ask })
    expectNear(at(null).lowerBound, expected, 1e-9)
    expect([at(null).belowLowerBound, at(expected).belowLowerBound]).toEqual([null, null])
    expect(at(expected - 0.05).belowLowerBound).toContain(reason)
  })
})

describe('a call above its intrinsic value but below its bound', () => {
  const CHAIN = [
    'quote_date,expiration,strike,type,bid,ask,underlying_price,underlying',
    '2021-04-09,2021-10-18,2600,call,1529.75,1529.75,4127.83,SPX',
    '2021-04-09,2021-10-18,4100,call,230,232,4127.83,SPX',
  ].join('\n')
  // 4127.83 − 2600·exp(−0.01·133/252)
  const FLAG = 'The ask of 1529.75 is below the lower bound of 1541.52'

  async function imported(curve, fields = {}) {
    const { book, asset } = await desk('2021-04-09', { curve })
    const assetId = asset('SPX', { '2021-04-09': 4127.83 }, fields)
    const order = { fileName: 'chain.csv', series: [{ index: 0, name: 'SPX' }], commit: true }
    const { warnings } = await applyImport(book, stage(await read(CHAIN)), order)
    return { book, assetId, warnings }
  }

  it('is flagged by the import and the screen, and is not ranked', async () => {
    const { book, assetId, warnings } = await imported({ rate: 0.01 })
    const flag = { code: 'below-lower-bound', message: expect.stringContaining(`2600 call of 2021-10-18: ${FLAG}`) }
    expect(warnings).toEqual([flag])
    const screen = await screenInBook(book, inProcess, { assetId, hedgeEverySteps: 1 })
    expect(screen.warnings).toContainEqual(flag)
    const [deep, near] = screen.rows
    expect([deep.belowLowerBound, near.belowLowerBound]).toEqual([expect.stringContaining(FLAG), null])
    expect(ranked([{ ...deep, buyerSharpe: 99 }, near], 'buyerSharpe')[0]).toBe(near)
  })

  it('is not flagged if dividends explain it, or if the book has no curve', async () => {
    expect((await imported({ rate: 0.01 }, { dividendSource: 'entered', dividendYield: 0.015 })).warnings).toEqual([])
    expect((await imported(null)).warnings).toEqual([])
    expect((await imported({ rate: 0.01 }, { currency: 'EUR' })).warnings).toEqual([])
  })
})
