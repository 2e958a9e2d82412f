import { labGlossary } from './lab.ts'
import { listedGlossary } from './listed.ts'
import { riskGlossary } from './risk.ts'

/** One line for each term of art, shown on hover and on focus. */
export const glossary = {
  cost: 'What the best hedging strategy costs on average, in today’s money. It pays nothing for the risk that is left.',
  sellerBound:
    'The lowest price at which a seller earns the hurdle rate on the capital: cost + hurdle × seller’s capital.',
  buyerBound:
    'The highest price at which a buyer earns the hurdle rate on the capital: cost − hurdle × buyer’s capital.',
  localBound:
    'The seller’s bound if the hurdle must be earned in every hedge interval alone. It is measured on the fitting paths.',
  range: 'From the buyer’s bound to the seller’s. A sale above it, or a purchase below it, earns its capital.',
  capital:
    'The hedged loss up to expiry that is passed only with the chance that the confidence allows. It is measured on fresh paths.',
  bookCapital: 'The capital of all trades together, each hedged along the same fresh paths until it expires.',
  allocated:
    'The trade’s share of the book’s capital: its average loss on the book’s bad paths. A negative share offsets others.',
  hurdle: 'The yearly return on capital from simply holding the assets long, in the proportions of the hedge.',
  returnOnCapital:
    'Expected P&L over capital, as a continuous yearly rate. A dash means that more than the capital is expected to be lost.',
  expectedPnl: 'The traded price against the average hedging cost, times the quantity.',
  stdDev: 'The standard deviation of the P&L that is left after hedging.',
  hedgeRatio: 'Our side’s holding of the asset for each unit of the contract.',
  hedgeInterval: 'Steps between one rebalancing of the hedge and the next.',
  standardError: 'How much the figure would move with another seed. The truth is within two of these 19 times in 20.',
  freshPaths: 'The same hedge run on paths that it was not fitted to. Much more risk here means too few paths.',
  fittedPaths:
    'The same figure on the paths that the hedge was fitted to, which flatter it. If it is much lower, more paths would give a better hedge.',
  confidence: 'The chance of getting through a year without losing more than the capital.',
  pathLevel: 'The share of paths on which this side does better than on this one.',
  dispersion: 'The annualised root mean square of the difference between two assets’ daily returns.',
  initialLevel: 'The price at which the asset counts as 100. Strikes are percentages of it.',
  unit: 'Units of the contract. Where assets are rebased to 100, one unit is 100 of notional; otherwise it is one of the asset.',
  valuationDate: 'Today, for the book. Spots are the last closes up to it, and tenors count from it.',
  calendar:
    'The days on which assets close and hedges trade. A daily step is one of them, and 252 make a model’s year.',
  currency: 'A label for amounts. Nothing is converted between currencies.',
  paths: 'Simulated futures for each trade. Four times as many halve the standard errors.',
  seed: 'Chooses the random paths. The same seed gives the same figures.',
  drift: 'The expected yearly growth of the price, without dividends. The hurdle rate depends on it.',
  vol: 'The level that volatility returns to in the long run.',
  startVol: 'Today’s volatility. Left empty, it is filtered from the returns up to the valuation date.',
  alpha: 'How strongly a large move raises the next day’s variance.',
  beta: 'How much of today’s variance carries over to the next day.',
  kurtosis: 'The weight of the tails of daily returns; 3 for a normal distribution.',
  skewness: 'Negative when large falls are more common than large rises.',
  clusteringTime: 'How long calm and stormy spells last: the summed autocorrelation of squared returns.',
  gamma: 'What a fall adds to alpha: the leverage effect. Left empty, there is none.',
  dof: 'Of Student’s t noise: the fewer, the fatter the tails. Left empty, the noise is normal.',
  upShare: 'The share of steps on which the price rises.',
  signMemory: 'The autocorrelation of the process that decides between a rise and a fall.',
  size: 'GARAM models the logarithm of a return’s size, after a transform that makes it nearly normal.',
  factor:
    'One of the slow or fast processes that sizes add up from: how long it lasts, how falls feed it, and its own noise.',
  kappa: 'How fast variance returns to its long-run level, a year.',
  volOfVol: 'The size of the shocks to variance.',
  rho: 'The correlation of shocks to variance with returns. Negative, falls raise volatility.',
  model:
    'GJR adds leverage to GARCH, and Student-t fatter tails. GARAM has long memory. Filtered historical redraws the history’s own shocks.',
  steps: 'How far the model moves at a time. A trade can be hedged no more often, and all its assets need the same.',
  tradingCost: 'Paid on every unit of the asset bought or sold, the first and last trades included.',
  fixedCost: 'Paid at every rebalancing, for each unit of the contract.',
  cashDividend: 'Paid for each unit held. The price drops by it on the ex-date.',
  hedgeMode:
    'Presets from Kapoor’s study: plain, with costs, with a local premium, conditioned on trailing volatility, or all three.',
  conditioning:
    'What the hedge may depend on. Automatic is the spots, the product’s own state, and for one asset its volatility.',
  objective:
    'What the hedge makes least in each interval: the variance of the slip, or its mean loss beyond the 95% quantile, which is the tail objective.',
  localPremium: 'A charge in every interval that earns this yearly Sortino ratio on that interval’s slip.',
  basis: 'The shape of the fitted functions between nodes: straight lines, or smooth cubics.',
  shortfall: 'The mean hedged loss on the paths beyond this quantile.',
  premiumDuration: 'The mean discounted time until the contract ends: what a running premium is paid for.',
  running: 'The amount as a premium on the notional, paid for as long as the contract lives.',
  impliedVol: 'The Black-Scholes volatility that gives this price.',
  sharpe: 'Expected P&L over its standard deviation, a year.',
  sortino: 'Expected P&L over the deviation of its losses, a year.',
  artemis: 'Expected P&L over the deviation of its gains, a year.',
  dividendYield: 'Paid continuously to whoever holds the asset.',
  fundingSpread: 'What financing the asset costs above the discount curve.',
  returnCorrelation: 'Measured on the dates that both histories share, inside both fits’ windows.',
  noiseCorrelation:
    'What the simulation uses. It must exceed the returns’ correlation to reproduce it, as volatilities wander apart.',
  ...riskGlossary,
  ...labGlossary,
  ...listedGlossary,
}

export type GlossaryTerm = keyof typeof glossary
