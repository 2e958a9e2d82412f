// Replays, checked against closed forms and against independent valuations.
import { describe, it } from 'vitest'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { replayBook } from '../../../src-engine/portfolio/replay.ts'
import { valued } from '../../support/books.ts'
import { expectNear } from '../../support/checks.ts'
import { blackScholes } from '../../support/closed-forms.ts'
import { constantVol, EQUITY, put, varianceSwap } from '../../support/jobs.ts'
import { runAfter, SETTINGS, withoutRates } from '../../support/next-run.ts'

describe('a replay', () => {
  const replay = (position, closes) =>
    replayBook({ markets: [position.job.market], positions: [position], closes: [[[100, ...closes]]] })

  it('under constant volatility is the Black-Scholes delta hedge, far beyond every fitted path', () => {
    const closes = [100, 97, 76, 81, 99, 104]
    const sold = valued(withoutRates([constantVol(0.2, 0)]), put(100, 30), SETTINGS).held('seller')
    const on = (day) =>
      blackScholes({ right: 'put', spot: closes[day], strike: 100, vol: 0.2, years: (30 - day) / 252, rate: 0 })
    replay(sold, closes.slice(1)).marked.forEach((pnl, day) => {
      const hedgePnl = sum(range(day).map((k) => on(k).delta * (closes[k + 1] - closes[k])))
      expectNear(pnl, on(0).value - on(day).value + hedgePnl, 0.03 + 0.02 * Math.abs(pnl), `day ${day}`)
    })
  })

  // The S&P 500's closes from 14 to 21 October 1987, as a share of that of the 13th.
  const crash = [97.05, 94.77, 89.88, 71.49, 75.3, 82.15]
  it.each([
    ['a put', put(94, 15)],
    ['a call', { ...put(104, 15), right: 'call' }],
    ['a variance swap', varianceSwap(0.17, 15)],
  ])('of %s through October 1987 matches, on each day, a run on that day', (_, product) => {
    const { result, held } = valued(withoutRates([EQUITY]), product, SETTINGS)
    const runs = [result, ...crash.map((_, day) => runAfter(EQUITY, product, crash.slice(0, day + 1)))]
    const closes = [100, ...crash]
    replay(held('seller'), crash).marked.forEach((pnl, day) => {
      const hedgePnl = sum(range(day).map((k) => runs[k].hedgeRatios[0] * (closes[k + 1] - closes[k])))
      const expected = result.averageHedgingCost - runs[day].averageHedgingCost + hedgePnl
      expectNear(pnl, expected, 0.1 * Math.abs(expected), `day ${day}`)
    })
  })
})
