export const riskGlossary = {
  valueAtRisk: 'Value at risk at 99%: the hedged loss over this horizon that is exceeded on 1 path in 100.',
  diversification: 'The sum of the trades’ standalone capital, less the book’s capital.',
  groupCapital:
    'The standalone capital of these trades, as a book of their own. A trade on several assets counts in full under each asset.',
  spotShock:
    'The return to the next close. It also updates the model’s volatility, as a real close would. A historical stress shows the return of the asset with the most capital.',
  volatilityShock:
    'A relative change in today’s volatility: +50% takes 20% to 30%. It then reverts to the long-run level.',
  longRunShock: 'A relative change in the long-run volatility that each model reverts to.',
  fullRefit:
    'Refits every trade each day on the book’s full path count, as a run would. Otherwise the replay uses enough paths to keep each day’s standard error near 2%.',
  correlationShock: 'Added to every correlation: +30% takes 40% to 70%.',
  rateShock: 'Added to every interest rate: +1% takes 3% to 4%.',
  hedgedPnl: 'The P&L if every trade’s optimal hedge is in place before the move.',
  heldPnl: 'The P&L with the booked hedge positions, instead of the optimal ones.',
  optimalHolding: 'The sum of every live trade’s optimal hedge in this asset.',
  hedgeLimit: 'A limit on the absolute notional of the optimal hedge in each asset.',
  held: 'The sum of the hedges booked up to the valuation date.',
  breach: 'A test period in which the hedged P&L fell below the quantile predicted at its start.',
  kupiec:
    'Kupiec’s p-value: the probability of a breach count this far from the expected count if the model is right. Below 0.05, doubt the model.',
  marginal:
    'Marginal capital is the book’s capital with this trade, less its capital without it, on the same paths. It is negative if the trade offsets the book.',
  standIn:
    'An asset with no history in the window uses this asset’s returns. Without a proxy, its trades are left out.',
  verdict:
    'Expected P&L divided by capital on the trade date, as a continuously compounded annual rate. A dash means that the trade was not valued on that date, or that its expected loss exceeded its capital.',
  realized:
    'The P&L of the units that have been closed or have ended, against their average price and with their payments. It is before fees, and leaves out the hedges.',
  realizedAfterFees:
    'The P&L of every unit that has been closed or has ended, less the fees of all fills. The hedges’ own is under Hedge P&L on the Hedges screen.',
  listedRoot:
    'The exchange’s symbol for a listed option, such as SPXW. Fills in one listed contract and one account net into one position.',
  averagePrice: 'The average price of what is open. A fill that reduces a position leaves it unchanged.',
  value:
    'The live trades’ expected P&L at their traded prices, net of cash flows so far and of the remaining hedging cost. It excludes the past P&L of hedges.',
}
