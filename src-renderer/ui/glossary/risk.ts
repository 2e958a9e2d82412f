export const riskGlossary = {
  valueAtRisk: 'The hedged loss over this horizon that is passed on 1 path in 100.',
  diversification: 'The sum of the trades’ standalone capital, less the book’s capital.',
  groupCapital:
    'The capital that these trades would need as a book of their own. A trade on several assets counts in full under each.',
  spotShock:
    'The return to the next close, which also moves the model’s volatility as a real close would. A historical stress shows the asset with the most capital.',
  volatilityShock:
    'A relative change in today’s volatility: +50% takes 20% to 30%. It then reverts to the long-run level.',
  longRunShock: 'A relative change in the long-run volatility that each model reverts to.',
  fullRefit:
    'Refits every trade on every day on all the book’s paths, as a run would. Otherwise it uses as many as keep each day’s standard error near 2%.',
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
