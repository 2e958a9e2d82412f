// How much of a basket option's risk options on its names can take, when volatilities and correlation are in doubt.
import { portion, type Progress } from '../base/progress.ts'
import { clamp, range, sum } from '../numerics/arrays.ts'
import { normalCdf } from '../numerics/normal.ts'
import { RandomStream } from '../numerics/random-stream.ts'
import { covariance, moments } from '../numerics/statistics.ts'
import { basketVol, impliedCorrelation, risksOf, type Basket } from './basket.ts'

export interface SingleNameTrial {
  /** Standard deviations: of each volatility as a share of itself, and of the correlation. Each is drawn once a path. */
  volDoubt: number
  correlationDoubt: number
  paths: number
  steps: number
  seed: number
}

export interface SingleNameHedge {
  /** Single-name notional for each unit of the basket's: by the ratio of their volatilities, and by least squares. */
  ratio: number
  bestRatio: number
  /** The standard deviation of one option's P&L: with the stocks alone, with options at `ratio`, and with no doubt of the correlation either. */
  stocksOnly: number
  withOptions: number
  correlationKnown: number
}

const NODES_PER_DEVIATION = 64
const REACH = 6
const CDF = Float64Array.from(range(2 * REACH * NODES_PER_DEVIATION + 2), (i) =>
  normalCdf(i / NODES_PER_DEVIATION - REACH),
)

/** A call's delta, from a table that is good to 1e-5. */
function deltaAt(logMoneyness: number, width: number): number {
  const place = Math.min(2 * REACH, Math.max(0, logMoneyness / width + width / 2 + REACH)) * NODES_PER_DEVIATION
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
  const [usual, startMoneyness] = [impliedCorrelation(basket, vol), Math.log(sum(forwards) / strike)]
  const logDoubt = Math.sqrt(Math.log1p(volDoubt ** 2))
  const random = new RandomStream(trial.seed)
  const [whole, parts] = [new Float64Array(paths), new Float64Array(paths)]
  const [noise, values, moneyness] = range(3).map(() => new Float64Array(names))
  const strikes = forwards.map((forward) => forward * Math.exp(-startMoneyness))

  for (let path = 0; path < paths; path++) {
    const widths = vols.map((own) => own * root * Math.exp(logDoubt * (random.normal() - logDoubt / 2)))
    const rho = clamp(usual + correlationDoubt * random.normal(), -0.99 / (names - 1), 0.99)
    // Scaling independent noises' mean and their gaps from it apart gives every pair one correlation.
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
        const logReturn = widths[m] * (shared * common + apart * (noise[m] - common) - widths[m] / 2)
        const move = values[m] * (Math.exp(logReturn) - 1)
        whole[path] -= delta * move
        parts[path] -= deltaAt(moneyness[m], vols[m] * rootLeft) * move
        moneyness[m] += logReturn
        values[m] += move
        total += move
      }
    }
    whole[path] += Math.max(0, total - strike)
    parts[path] += sum(values.map((end, m) => Math.max(0, end - strikes[m])))
    if (path % 1000 === 0) progress(path / paths)
  }
  return { whole, parts }
}

export function singleNameHedge(basket: Basket, trial: SingleNameTrial, progress?: Progress): SingleNameHedge {
  const ratio = basketVol(basket) / sum(risksOf(basket))
  const inDoubt = hedgedGains(basket, trial, portion(progress, 0, 0.5))
  const known = hedgedGains(basket, { ...trial, correlationDoubt: 0 }, portion(progress, 0.5, 1))
  const left = ({ whole, parts }: typeof known, held: number) =>
    basket.discount * moments(whole.map((gain, path) => gain - held * parts[path])).stdDev
  return {
    ratio,
    bestRatio: covariance(inDoubt.whole, inDoubt.parts) / covariance(inDoubt.parts, inDoubt.parts) || 0,
    stocksOnly: left(inDoubt, 0),
    withOptions: left(inDoubt, ratio),
    correlationKnown: left(known, ratio),
  }
}
