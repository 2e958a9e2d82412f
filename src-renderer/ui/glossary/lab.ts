export const labGlossary = {
  overlayGoal:
    'Capital: minimises capital plus the spreads paid. Bound: adds a leg only if the hurdle return on the capital that it frees exceeds its spread and premium.',
  modelSpread:
    'The bid-ask spread in volatility points, used for variance swaps and for assets with no usable option chain.',
  spreadPaid: 'The cost of trading the legs at their bids and asks instead of their mid prices.',
  premiumPaid: 'The legs’ mid prices less their average hedging costs. It is negative if the overlay earns a premium.',
  staticMethod:
    'Carr: a few options, from put-call symmetry. Derman-Ergener-Kani: one option struck at the barrier for each period. Optimised: minimises the error over scenarios.',
  staticCost: 'The cost of the legs today, each at the implied volatility of its strike.',
  analyticPrice: 'The Black-Scholes price at the at-the-money volatility, with any barrier monitored continuously.',
  reserve:
    'The largest absolute unwind error, over all hitting times and over the ranges of volatility, skew and drift.',
  unwind: 'Closing out the legs when the barrier is hit, and paying whatever the option then owes.',
  simulatedUnwind:
    'Simulated on lognormal daily closes. The barrier is monitored only at closes, so the unwind takes place beyond the barrier.',
  breakEven: 'The price at which the hedge breaks even on average, including its unwind.',
  fairVolatility: 'The variance swap’s fair strike, quoted as a volatility, from the cost of the replicating strip.',
  atmVol: 'The implied volatility of an option struck at the forward.',
  volSkew: 'The slope of implied volatility in log(strike / forward). It is usually negative for equities.',
  volSmile: 'The curvature of implied volatility: the coefficient of log(strike / forward) squared.',
  forwardDrift: 'The annual cost of carry: the interest rate less the dividend yield.',
  basketVol: 'The volatility of the weighted basket, from its components’ volatilities and correlations.',
  impliedCorrelation:
    'The single pairwise correlation between the components that reproduces the index’s implied volatility.',
  singleNameRatio: 'The notional of single-name options, at the basket’s moneyness, per unit of basket notional.',
}
