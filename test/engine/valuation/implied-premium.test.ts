import { it } from 'vitest'
import { premiumAt } from '../../../src-engine/valuation/implied-premium.ts'
import { expectNear } from '../../support/checks.ts'

// Kapoor's listed SPX puts: cost, the seller's downside deviation, bid, ask, and the printed Sortino and Artemis ratios.
// Their tenor is not printed; 31 days gives the ratios within 0.03.
it.each([
  [25.86, 15.04, 33, 35, 1.63, -2.09],
  [12.91, 13.42, 22.1, 23.7, 2.35, -2.76],
  [6.03, 10.81, 15.1, 16.5, 2.88, -3.32],
  [2.71, 8.34, 10.4, 11.8, 3.16, -3.74],
  [1.2, 6.34, 7, 8.6, 3.14, -4],
  [0.53, 4.88, 4.8, 6.2, 3.01, -3.99],
  [0.23, 3.71, 3.1, 4.5, 2.65, -3.94],
  [0.1, 2.73, 2.1, 3.4, 2.51, -4.15],
  [0.04, 1.93, 1.6, 2.5, 2.77, -4.37],
  [0.003, 0.64, 0.3, 1, 1.6, -5.37],
])('gives the published premium of the put that costs %f', (cost, downside, bid, ask, sortino, artemis) => {
  const figures = {
    averageHedgingCost: cost,
    buyerHedgingCost: cost,
    deviations: { seller: { downside }, buyer: { upside: downside } },
  }
  expectNear(premiumAt(bid, 'seller', figures, 31 / 365).sortino, sortino, 0.03)
  expectNear(premiumAt(ask, 'buyer', figures, 31 / 365).artemis, artemis, 0.03)
})
