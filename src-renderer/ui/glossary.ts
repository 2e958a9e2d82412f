/** One line for each term of art, shown on hover and on focus. */
export const glossary = {
  cost: 'What the best hedging strategy costs on average, in today’s money. It pays nothing for the risk that is left.',
  sellerBound:
    'The lowest price at which a seller earns the hurdle rate on the capital: cost + hurdle × seller’s capital.',
  buyerBound:
    'The highest price at which a buyer earns the hurdle rate on the capital: cost − hurdle × buyer’s capital.',
  localBound: 'The seller’s bound if the hurdle must be earned in every hedge interval alone.',
  range: 'From the buyer’s bound to the seller’s. A sale above it, or a purchase below it, earns its capital.',
  capital: 'The hedged loss up to expiry that is passed only with the chance that the confidence allows.',
  bookCapital: 'The capital of all trades together, each hedged along the same fresh paths until it expires.',
  allocated:
    'The trade’s share of the book’s capital: its average loss on the book’s bad paths. A negative share offsets others.',
  hurdle: 'The yearly return on capital from simply holding the assets long, in the proportions of the hedge.',
  returnOnCapital:
    'Expected P&L over capital, as a continuous yearly rate. A dash means that more than the capital is expected to be lost.',
  expectedPnl:
    'The traded price against today’s average hedging cost, times the quantity. Past hedging P&L is not included.',
  stdDev: 'The standard deviation of the P&L that is left after hedging.',
  hedgeRatio: 'The seller’s holding of the asset for each unit of the contract; the buyer holds the opposite.',
  hedgeInterval: 'Trading days between one rebalancing of the hedge and the next.',
  standardError: 'How much the figure would move with another seed. The truth is within two of these 19 times in 20.',
  freshPaths: 'The same hedge run on paths that it was not fitted to. Much more risk here means too few paths.',
  confidence: 'The chance of getting through a year without losing more than the capital.',
  pathLevel: 'The share of paths on which this side does better than on this one.',
  dispersion: 'The annualised root mean square of the difference between two assets’ daily returns.',
  initialLevel: 'The price at which the asset counts as 100. Strikes are percentages of it.',
  unit: 'Units of the contract. Where assets are rebased to 100, one unit is 100 of notional; otherwise it is one of the asset.',
  valuationDate: 'Today, for the book. Spots are the last closes up to it, and tenors count from it.',
  currency: 'A label for amounts. Nothing is converted between currencies.',
  paths: 'Simulated futures for each trade. Four times as many halve the standard errors.',
  seed: 'Chooses the random paths. The same seed gives the same figures.',
  drift: 'The expected yearly growth of the price, without dividends. The hurdle rate depends on it.',
  vol: 'The level that volatility returns to in the long run.',
  startVol: 'Today’s volatility. Left empty, it is the long-run level.',
  alpha: 'How strongly a large move raises the next day’s variance.',
  beta: 'How much of today’s variance carries over to the next day.',
  kurtosis: 'The weight of the tails of daily returns; 3 for a normal distribution.',
  skewness: 'Negative when large falls are more common than large rises. GARCH(1,1) has none.',
  clusteringTime: 'How long calm and stormy spells last: the summed autocorrelation of squared returns.',
  dividendYield: 'Paid continuously to whoever holds the asset.',
  fundingSpread: 'What financing the asset costs above the discount curve.',
  returnCorrelation: 'Measured on the dates that both histories share, inside both fits’ windows.',
  noiseCorrelation:
    'What the simulation uses. It must exceed the returns’ correlation to reproduce it, as volatilities wander apart.',
}

export type GlossaryTerm = keyof typeof glossary
