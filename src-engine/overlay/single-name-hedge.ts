// Simulates how much of a basket option's risk can be hedged with options on its names, when volatilities and
// correlation are uncertain.
import { portion, type Progress } from '../base/progress.ts'
import { clamp, range, sum } from '../numerics/arrays.ts'
import { normalCdf } from '../numerics/normal.ts'
import { RandomStream } from '../numerics/random-stream.ts'
import { covariance, moments } from '../numerics/statistics.ts'
import { basketVol, impliedCorrelation, weightedVols, type Basket } from './basket.ts'

export interface SingleNameTrial {
  /**
   * The standard deviation of each volatility, as a share of that volatility, and that of the correlation. Each is
   * drawn once for each path.
   */
  volDoubt: number
  correlationDoubt: number
  paths: number
  steps: number
  seed: number
}

export interface SingleNameHedge {
  /**
   * Single-name option notional per unit of basket notional: `ratio` from the ratio of their volatilities, and
   * `bestRatio` by least squares.
   */
  ratio: number
  bestRatio: number
  /**
   * The standard deviation of one option's P&L when hedged with the stocks only, with single-name options at `ratio`
   * too, and the same with the correlation known.
   */
  stocksOnly: number
  withOptions: number
  correlationKnown: number
}

const NODES_PER_STD_DEV = 64
const REACH = 6
const CDF = Float64Array.from(range(2 * REACH * NODES_PER_STD_DEV + 2), (i) => normalCdf(i / NODES_PER_STD_DEV - REACH))

/** A call's delta, from a table that is good to 1e-5. */
function deltaAt(logMoneyness: number, stdDev: number): number {
  const place = Math.min(2 * REACH, Math.max(0, logMoneyness / stdDev + stdDev / 2 + REACH)) * NODES_PER_STD_DEV
  const below = Math.floor(place)
  return CDF[below] + (place - below) * (CDF[below + 1] - CDF[below])
}

/**
 * On each path, the gain on the basket's call and on the names' calls of the same moneyness, all bought and hedged by
 * Black's deltas at today's volatilities. By parity, hedged puts gain the same.
 */
function hedgedGains(basket: Basket, trial: SingleNameTrial, progress: Progress) {
  const { forwards, vols, strike, years } = basket
  const { paths, steps, volDoubt, correlationDoubt } = trial
  const [names, vol, root] = [forwards.length, basketVol(basket), Math.sqrt(years / steps)]
  const [baseCorrelation, startMoneyness] = [impliedCorrelation(basket, vol), Math.log(sum(forwards) / strike)]
  const logStdDev = Math.sqrt(Math.log1p(volDoubt ** 2))
  const random = new RandomStream(trial.seed)
  const [basketGains, nameGains] = [new Float64Array(paths), new Float64Array(paths)]
  const [noise, values, moneyness] = range(3).map(() => new Float64Array(names))
  const strikes = forwards.map((forward) => forward * Math.exp(-startMoneyness))

  for (let path = 0; path < paths; path++) {
    const stdDevs = vols.map((own) => own * root * Math.exp(logStdDev * (random.normal() - logStdDev / 2)))
    const rho = clamp(baseCorrelation + correlationDoubt * random.normal(), -0.99 / (names - 1), 0.99)
    // Scaling the mean of independent noises by `shared`, and their differences from it by `apart`, gives every pair
    // the correlation rho.
    const [shared, apart] = [Math.sqrt(1 + (names - 1) * rho), Math.sqrt(1 - rho)]
    values.set(forwards)
    let total = sum(forwards)
    moneyness.fill(startMoneyness)
    for (let step = 0; step < steps; step++) {
      const rootLeft = root * Math.sqrt(steps - step)
      const delta = deltaAt(Math.log(total / strike), vol * rootLeft)
      let common = 0
      for (let m = 0; m < names; m++) common += (noise[m] = random.normal()) / names
      for (let m = 0; m < names; m++) {
        const logReturn = stdDevs[m] * (shared * common + apart * (noise[m] - common) - stdDevs[m] / 2)
        const move = values[m] * (Math.exp(logReturn) - 1)
        basketGains[path] -= delta * move
        nameGains[path] -= deltaAt(moneyness[m], vols[m] * rootLeft) * move
        moneyness[m] += logReturn
        values[m] += move
        total += move
      }
    }
    basketGains[path] += Math.max(0, total - strike)
    nameGains[path] += sum(values.map((end, m) => Math.max(0, end - strikes[m])))
    if (path % 1000 === 0) progress(path / paths)
  }
  return { basketGains, nameGains }
}

export function singleNameHedge(
  { basket, trial }: { basket: Basket; trial: SingleNameTrial },
  progress?: Progress,
): SingleNameHedge {
  const ratio = basketVol(basket) / sum(weightedVols(basket))
  const uncertain = hedgedGains(basket, trial, portion(progress, 0, 0.5))
  const known = hedgedGains(basket, { ...trial, correlationDoubt: 0 }, portion(progress, 0.5, 1))
  const left = ({ basketGains, nameGains }: typeof known, held: number) =>
    basket.discount * moments(basketGains.map((gain, path) => gain - held * nameGains[path])).stdDev
  return {
    ratio,
    bestRatio:
      covariance(uncertain.basketGains, uncertain.nameGains) / covariance(uncertain.nameGains, uncertain.nameGains) ||
      0,
    stocksOnly: left(uncertain, 0),
    withOptions: left(uncertain, ratio),
    correlationKnown: left(known, ratio),
  }
}
