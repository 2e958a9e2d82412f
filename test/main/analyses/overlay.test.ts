import { describe, expect, it } from 'vitest'
import { tradeSchema } from '../../../src-main/domain/trade.ts'
import { expectNear } from '../../support/checks.ts'
import { KNOCK_IN, listedChain } from '../../support/lab-book.ts'
import { labOn, only } from '../../support/lab.ts'

describe('an overlay on the book', () => {
  it('trades the chain at its bids and asks, and predicts the capital once booked', async () => {
    const lab = await labOn()
    await lab.run()
    const capital = lab.capital()
    const { before, after, legs, trades, warnings } = await lab.overlay({ legs: 5 })
    expectNear(before.riskCapital, capital, 1e-3 * capital)
    expect(after.riskCapital).toBeLessThan(0.7 * capital)

    const listed = legs.filter(({ assetName, product }) => assetName === 'US' && product.kind === 'european')
    expect(listed.length).toBeGreaterThan(0)
    for (const { product, expiry, units, price } of listed) {
      const quote = listedChain(lab.book).quotes.find(
        (one) => one.expiry === expiry && one.strike === product.strike && one.right === product.right,
      )
      expect(price).toBe(units > 0 ? quote.ask : quote.bid)
    }
    expect(warnings[0].message).toMatch(/^There is no option chain for EURO, so its options are priced by the model/)

    for (const trade of trades) lab.book.trades.save(tradeSchema.parse(trade))
    await lab.run()
    expectNear(lab.capital(), after.riskCapital, 0.01 * after.riskCapital)
  })

  it('lowers a buyer’s cost by what the overlay costs', async () => {
    const lab = await labOn(only(KNOCK_IN, { side: 'buyer' }))
    await lab.run()
    const { before, after, spreadPaid, premiumPaid, trades } = await lab.overlay({
      id: 3,
      legs: 1,
      instruments: 'puts',
    })
    const { result } = lab.book.valuations.requireLatestOf(3).valuation
    expectNear(before.cost, result.buyerHedgingCost, 1e-9)
    expectNear(after.cost, before.cost - (spreadPaid + premiumPaid) / 1000, 1e-9)
    expect(trades).toMatchObject([{ side: 'seller', terms: { right: 'put' }, note: 'Overlay on trade 3' }])
  })

  it('buys no option whose premium would raise the bound, if the bound is the goal', async () => {
    const lab = await labOn(only(KNOCK_IN))
    await lab.run()
    const rise = async (goal) => {
      const { before, after } = await lab.overlay({ id: 3, legs: 2, instruments: 'puts', goal })
      return after.sellerBound - before.sellerBound
    }
    expect(await rise('capital')).toBeGreaterThan(0)
    expect(await rise('bound')).toBeLessThanOrEqual(0)
  })
})
