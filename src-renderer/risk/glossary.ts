export const riskGlossary = {
  valueAtRisk: 'The hedged loss over this horizon that is passed on 1 path in 100.',
  diversification: 'What the trades need alone, less what they need together.',
  volatilityShock: 'A relative change in every volatility, today’s and the long run’s: +50% takes 20% to 30%.',
  correlationShock: 'Added to every correlation: +30% takes 40% to 70%.',
  rateShock: 'Added to every interest rate: +1% takes 3% to 4%.',
  hedgedPnl: 'With every trade’s optimal hedge in place before the move.',
  heldPnl: 'With the holdings on record in place of the optimal ones.',
  optimalHolding: 'The sum of every live trade’s optimal hedge in this asset.',
  hedgeLimit: 'On the worth of the optimal holding of each asset, long or short.',
  held: 'The sum of the hedges booked up to the valuation date.',
  breach: 'A life on which the hedged P&L fell below the quantile predicted at its start.',
  kupiec: 'The chance of a count this far from the expected one if the model were right. Below 0.05, doubt the model.',
  marginal:
    'The book’s capital with this trade, less that without it, on the same paths. Negative, it offsets the book.',
  standIn: 'An asset with no history in the window follows this one’s returns. With none, its trades are left out.',
  verdict:
    'Expected P&L over capital on the trade date, as a continuous yearly rate. A dash means that it was not valued then, or was expected to lose more than its capital.',
  value:
    'What the live trades were dealt at, less what they have paid and will cost to hedge. Hedges’ past P&L is not included.',
}
