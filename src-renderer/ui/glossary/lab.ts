export const labGlossary = {
  overlayGoal:
    'Capital: the least capital plus spreads paid. Bound: a leg is taken only if the hurdle on the capital it frees exceeds its spread and premium.',
  modelSpread: 'From bid to ask, in points of volatility, for variance swaps and for assets with no usable chain.',
  spreadPaid: 'What trading the legs at their bids and asks costs, against their mid prices.',
  premiumPaid:
    'What the legs’ mid prices cost beyond their average hedging costs. It is negative if the overlay earns it.',
  staticMethod:
    'Carr: a few options from put-call symmetry. Derman-Ergener-Kani: one on the barrier for each period. Optimised: least error over scenarios.',
  staticCost: 'What the legs cost today, at the volatility of each strike.',
  analyticPrice: 'The Black-Scholes price at the at-the-money volatility, with any barrier watched continuously.',
  reserve:
    'The largest error of the unwind, either way, over every time of touch and the ranges of volatility, skew and drift.',
  unwind: 'Selling the legs when the barrier is touched, and paying for whatever is then owed.',
  simulatedUnwind:
    'Over lognormal daily closes. A touch is seen only at a close, so the unwind is made beyond the barrier.',
  breakEven: 'The price at which the hedge breaks even on average, its unwind included.',
  fairVolatility: 'The strike, as a volatility, at which the strip costs nothing.',
  atmVol: 'The implied volatility of an option struck at the forward.',
  volSkew: 'The slope of implied volatility against the log of strike over forward. Equities’ is negative.',
  volSmile: 'The coefficient of the squared log of strike over forward in implied volatility.',
  forwardDrift: 'The yearly rate at which the forward exceeds the spot: interest less dividends.',
  basketVol: 'The volatility of the weighted names together, from their own and their correlations.',
  impliedCorrelation: 'The one correlation between all the names that would give the index its implied volatility.',
  singleNameRatio: 'The notional of single-name options, of the basket’s moneyness, for each unit of the basket’s.',
}
