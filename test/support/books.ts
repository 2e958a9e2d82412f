// Books for the engine's own tests, in which every asset starts at 100.
import { signOf } from '../../src-engine/base/side.ts'
import { parseJob } from '../../src-engine/job/job.ts'
import { importanceSampled } from '../../src-engine/portfolio/sampling-plan.ts'
import { value } from '../../src-engine/valuation/price.ts'
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import { withOutOfSampleRisk } from '../../src-engine/valuation/result.ts'

/** `held` gives a position in the contract, with what both the book's risk and a scenario need. */
export function valued(market, product, settings) {
  const job = parseJob({ market, product, settings })
  const { result, fitted } = value(job)
  const held = (side, quantity = 1) => ({
    ...{ job, side, quantity, market: 0, assetIndices: [...job.market.assets.keys()] },
    policy: fitted[side].policy,
    charge: signOf(side) * costOf(result, side),
    hedgeRatios: fitted[side].hedgeRatios,
    pnlStdDev: result.pnlStdDev,
    unitCapital: withOutOfSampleRisk(result)[`${side}RiskCapital`],
  })
  return { job, result, held }
}

/** In the market of the first position. */
export const bookOf = (...positions) =>
  importanceSampled({ markets: [positions[0].job.market], positions, settings: positions[0].job.settings })
