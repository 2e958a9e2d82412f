// The strip is fitted for European options. An American one adds its early-exercise premium to the cost, the bounds and
// the hedge, and keeps the European option's residual risk.
import type { Job } from '../job/job.ts'
import { forwardAt, forwardLaw } from '../market/carry.ts'
import { payoffSign } from '../numerics/black-scholes.ts'
import { AmericanOptions, type EarlyExercise } from '../volatility/american.ts'
import { impliedVolatility } from '../volatility/implied-volatility.ts'
import { carryOf } from '../volatility/lattice.ts'
import type { Vanilla } from './strip-fit.ts'
import type { StrikeValuation } from './strip.ts'

/** How one expiry's options are valued from the strip, and how their prices turn into volatilities. */
export interface ExerciseStyle {
  valued(option: Vanilla, european: StrikeValuation): StrikeValuation & { early?: EarlyExercise }
  volatility(option: Vanilla, price: number): number | null
}

export function europeanStyle({ market, product: { tenorSteps } }: Job): ExerciseStyle {
  const { years, discount } = forwardLaw(market, 0, tenorSteps)
  const terms = { years, discount, forward: forwardAt(market, tenorSteps) }
  return {
    valued: (_, european) => european,
    volatility: ({ right, strike }, price) => impliedVolatility({ right, strike, ...terms }, price),
  }
}

/** The premium in a cost is that at the cost's own volatility, and the premium in a quote is that at the quote's. */
export function americanStyle(job: Job): ExerciseStyle {
  const options = new AmericanOptions(carryOf(job.market, job.product.tenorSteps))
  const { volatility } = europeanStyle(job)
  return {
    valued(option, european) {
      // A cost has no volatility if no path ends beyond the strike, and the premium then hardly depends on it.
      const vol = volatility(option, european.averageHedgingCost) || job.market.assets[0].model.vol
      const early = options.earlyExercise(option, vol)
      const intrinsic = options.intrinsic(option)
      const cost = early.today ? intrinsic : european.averageHedgingCost + early.premium
      const premium = cost - european.averageHedgingCost
      return {
        ...european,
        averageHedgingCost: cost,
        buyerHedgingCost: cost,
        hedgeRatio: early.today ? payoffSign(option.right) : european.hedgeRatio + early.delta,
        sellerBound: european.sellerBound + premium,
        // A buyer who can exercise at once takes no risk at the intrinsic value.
        buyerBound: Math.max(european.buyerBound + premium, intrinsic || -Infinity),
        early: { ...early, premium },
      }
    },
    volatility: (option, price) => options.impliedVolatility(option, price),
  }
}
