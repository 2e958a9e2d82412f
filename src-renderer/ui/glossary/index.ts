import { labGlossary } from './lab.ts'
import { listedGlossary } from './listed.ts'
import { marketsGlossary } from './markets.ts'
import { riskGlossary } from './risk.ts'

/** One line for each term of art, shown on hover and on focus. */
export const glossary = {
  cost: 'The average cost of the optimal hedging strategy, in present value. It includes no charge for residual risk.',
  sellerBound:
    'The lowest price at which a seller earns the hurdle rate on the capital: cost + hurdle × seller’s capital.',
  buyerBound:
    'The highest price at which a buyer earns the hurdle rate on the capital: cost − hurdle × buyer’s capital.',
  localBound:
    'The seller’s bound if the hurdle rate must be earned in each hedge interval separately. It is measured in-sample.',
  range:
    'From the buyer’s bound to the seller’s bound. A sale above the range, or a purchase below it, earns the hurdle rate on its capital.',
  capital: 'The hedged loss to expiry at the book’s confidence level. It is measured on out-of-sample paths.',
  bookCapital: 'The capital of all trades together, each hedged to its expiry along the same out-of-sample paths.',
  allocated:
    'The trade’s share of the book’s capital: its average loss on the book’s tail paths. A negative share means that it offsets other trades.',
  hurdle: 'The annual return on capital of a long position in the assets, held in the proportions of the hedge.',
  returnOnCapital:
    'Expected P&L divided by capital, as a continuously compounded annual rate. A dash means that the expected loss exceeds the capital.',
  expectedPnl:
    'Quantity × (traded price − average hedging cost) for a seller, or quantity × (hedging cost − traded price) for a buyer.',
  stdDev: 'The standard deviation of the residual P&L after hedging.',
  hedgeRatio: 'The units of the asset that our side holds per unit of the contract.',
  hedgeInterval: 'The number of time steps between rebalancings of the hedge.',
  standardError:
    'The Monte Carlo standard error: how much the estimate varies with the seed. The true value is within two standard errors 95% of the time.',
  outOfSample:
    'Out-of-sample: the same hedge, run on paths that it was not fitted to. Much higher risk than in-sample means that there are too few paths.',
  inSample:
    'In-sample: measured on the paths that the hedge was fitted to, which understates risk. If it is much lower than out-of-sample, more paths would improve the hedge.',
  confidence: 'The probability that losses over one year do not exceed the capital.',
  pathLevel: 'The fraction of paths on which this side’s P&L is higher than on this path.',
  dispersion: 'The annualised root mean square of the difference between two assets’ daily returns.',
  initialLevel: 'The price at which the asset is rebased to 100. Strikes are percentages of this price.',
  unit: 'Units of the contract. If the assets are rebased to 100, one unit is 100 of notional. Otherwise it is on one unit of the asset.',
  valuationDate:
    'The date on which the book is valued. Spots are the last closes on or before it, and tenors are measured from it.',
  calendar:
    'The business days of an asset’s market. A trade steps on every day on which any of its markets is open, and a model year has 252 steps.',
  currency:
    'The book’s currency, for capital, totals and limits. Other currencies are converted to it at today’s exchange rate.',
  paths: 'The number of Monte Carlo paths per trade. Four times as many paths halve the standard errors.',
  seed: 'The seed of the random paths. The same seed gives the same results.',
  vol: 'The long-run level to which volatility reverts.',
  kurtosis: 'The weight of the tails of daily returns; 3 for a normal distribution.',
  skewness: 'Negative when large falls are more common than large rises.',
  clusteringTime:
    'How long periods of high or low volatility last: the sum of the autocorrelations of squared returns.',
  model:
    'GJR adds a leverage effect to GARCH, and Student-t adds fatter tails. GARAM has long memory. Filtered historical resamples the history’s own shocks.',
  steps:
    'The model’s time step. A trade cannot be hedged more often than this, and all of its assets must have the same step.',
  tradingCost:
    'The proportional cost of each purchase or sale of the asset, including the initial hedge and the final unwind.',
  fixedCost: 'A cost paid at every rebalancing, per unit of the contract.',
  cashDividend: 'The cash paid per unit of the asset. The price drops by this amount on the ex-date.',
  hedgeMode:
    'Presets from Kapoor’s study: plain, with costs, with a local premium, conditioned on trailing volatility, or all three.',
  conditioning:
    'The state variables that the hedge can depend on. Automatic uses the spots, the product’s own state and, for a single asset, its volatility.',
  objective:
    'What the hedge minimises in each interval: the variance of the hedging error, or its expected shortfall at 95% (the tail objective).',
  localPremium:
    'A premium charged in each hedge interval, sized to earn this annualised Sortino ratio on that interval’s hedging error.',
  basis: 'The basis functions of the fit: piecewise linear, or smooth cubic (Hermite).',
  shortfall: 'Expected shortfall: the mean hedged loss on the paths beyond this quantile.',
  premiumDuration: 'The expected discounted life of the contract, over which a running premium is paid.',
  running: 'The amount expressed as an annual premium on the notional, paid until the contract ends.',
  impliedVol: 'The Black-Scholes volatility that gives this price.',
  sharpe: 'Expected P&L divided by its standard deviation, annualised.',
  sortino: 'Expected P&L divided by its downside deviation, annualised.',
  artemis: 'Expected P&L divided by its upside deviation, annualised.',
  dividendYield: 'The annual dividend yield, paid continuously to the holder of the asset.',
  fundingSpread: 'The annual cost of financing the asset, as a spread over the discount curve.',
  returnCorrelation:
    'The correlation of returns, measured on the dates that both histories share within both fit windows.',
  noiseCorrelation:
    'The correlation of the simulation’s shocks. It must exceed the return correlation to reproduce it, because the two volatilities vary separately.',
  ...marketsGlossary,
  ...riskGlossary,
  ...labGlossary,
  ...listedGlossary,
}

export type GlossaryTerm = keyof typeof glossary
