export const listedGlossary = {
  screenModel: 'The asset’s real-world model, with its volatility filtered from the closes up to the chain’s date.',
  quotePnl: 'Expected P&L. For a seller, the bid less the average hedging cost. For a buyer, that cost less the ask.',
  quotedForward:
    'The forward implied by put-call parity near the money. The paths start from the spot that is consistent with it.',
  pricingFormula:
    'The pricing model, calibrated to the chain by least squares on log prices. Its past calibration errors count as risk.',
  hedgePeriod: 'The time until the hedge is next rebalanced. Every risk on this screen is measured over this period.',
  periodDeviation:
    'The standard deviation of the position’s P&L over the period. The squares of its three components sum to its square.',
  varianceLeft: 'The P&L variance after the trade, as a fraction of the current variance.',
  underlyingRisk: 'The risk from moves in the asset, and under Heston in its variance, if the pricing model holds.',
  parameterRisk: 'The risk that the pricing model’s parameters change at its next calibration.',
  quoteRisk: 'The risk that each listed option’s quote moves away from the model price independently.',
  positionDelta: 'The position’s delta under the pricing model, in units of the asset.',
  spreadCost:
    'The cost of buying at the ask and selling at the bid instead of at mid prices. The hedge search ignores this cost.',
  parameterMove:
    'The standard deviation of the parameter’s change over the period: the square root of its diagonal entry in Θ.',
  quoteError:
    'The standard deviation over the period of a quote’s difference from the model price, as a fraction of spot.',
}
