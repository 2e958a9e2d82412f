// Any payoff of the final spot is cash, puts below the forward and calls above it, weighted by its curvature.
import { range } from '../numerics/arrays.ts'
import { intrinsic } from '../products/terms.ts'
import { forwardOf } from '../volatility/surface.ts'
import { expectation } from './analytic.ts'
import type { OptionOf, StaticJob } from './job.ts'
import { cash, trimmed, valueOf, wing, type Leg } from './legs.ts'
import type { Paths } from './paths.ts'
import type { Replication } from './replication.ts'

type Curved = OptionOf<'log-contract' | 'power' | 'quanto'>

/** The jump sizes that are reported, from −50% to 50%. */
const JUMPS = range(41).map((i) => (i - 20) / 40)

/** The payoff as a function of x = spot/strike. A quanto pays the asset's return in the asset itself. */
function curveOf(option: Curved): (x: number) => number {
  if (option.kind === 'power') return (x) => x ** option.power - 1
  return option.kind === 'quanto' ? (x) => x * (x - 1) : Math.log
}

function payoffOf(option: Curved): (spot: number) => number {
  const { right, strike, notional } = option
  const curve = curveOf(option)
  if (!right) return (spot) => notional * curve(spot / strike)
  return (spot) => (intrinsic(right, strike, spot) > 0 ? notional * Math.abs(curve(spot / strike)) : 0)
}

/** Strikes evenly spaced in logarithms about the forward, and placed so that one would fall on `anchor`. */
function stripOf(payoff: (spot: number) => number, anchor: number, job: StaticJob): Leg[] {
  const { market, option, strikes, deviations } = job
  const { years } = option
  const eachSide = Math.floor(strikes / 2)
  const spacing = (deviations * market.atmVol * Math.sqrt(years)) / eachSide
  const middle = Math.round(Math.log(forwardOf(market, years) / anchor) / spacing)
  const outward = (sign: number) => range(eachSide + 2).map((i) => anchor * Math.exp((middle + sign * i) * spacing))
  const [below, above] = [outward(-1), outward(1)]
  return trimmed([
    ...wing('strip', 'put', below, years, payoff).reverse(),
    ...wing('strip', 'call', above, years, payoff),
    cash(payoff(above[0]), years),
  ])
}

/** Today's value of what the legs pay at a final spot, less an amount owed then. */
const surplusOf =
  (legs: Leg[], { market, option: { years } }: StaticJob) =>
  (spot: number, owed: number) =>
    Math.exp(-market.rate * years) * (valueOf(legs, { ...market, spot }, years) - owed)

export function replicateCurve(option: Curved, job: StaticJob): Replication {
  const { market } = job
  const { years, strike, right } = option
  const [payoff, forward] = [payoffOf(option), forwardOf(market, years)]
  const legs = stripOf(payoff, right ? strike : forward, job)
  const surplus = surplusOf(legs, job)
  const errorAt = (spot: number) => surplus(spot, payoff(spot))
  return {
    method: 'strip',
    legs,
    analyticPrice: Math.exp(-market.rate * years) * expectation(market, years, payoff, { kinks: [strike] }),
    diagnostics: () => ({ jumpErrors: JUMPS.map((jump) => ({ jump, pnl: errorAt(forward * (1 + jump)) })) }),
    residuals(paths) {
      const pnl = new Float32Array(paths.count)
      paths.walk((step, spots) => {
        if (step === paths.steps) pnl.set(spots.map(errorAt))
      })
      return pnl
    },
  }
}

/**
 * With N the notional over the tenor, a strip that pays 2N·(S/F₀ − 1 − ln(S/F₀)), and 2N·(1/F − 1/F₀) forwards reset at each
 * close, earn 2N·(r − ln(1 + r)) on a return r. The swap pays N·ln²(1 + r), so a jump leaves about N·r³/3.
 */
export function replicateVarianceSwap(
  { years, strike, notional }: OptionOf<'variance-swap'>,
  job: StaticJob,
): Replication {
  const { market } = job
  const [forward, scale, discount] = [forwardOf(market, years), notional / years, Math.exp(-market.rate * years)]
  const payoff = (spot: number) => 2 * scale * (spot / forward - 1 - Math.log(spot / forward)) - notional * strike
  const legs = stripOf(payoff, forward, job)
  const surplus = surplusOf(legs, job)
  const owedOn = (logReturn: number) => scale * logReturn ** 2

  function residuals(paths: Paths): Float32Array {
    const owed = new Float64Array(paths.count).fill(-notional * strike)
    const last = new Float64Array(paths.count).fill(market.spot)
    const growthAt = (step: number) => Math.exp(market.drift * years * (1 - step / paths.steps))
    paths.walk((step, spots) => {
      const [before, after] = [growthAt(step - 1), growthAt(step)]
      for (let path = 0; path < paths.count; path++) {
        const from = last[path] * before
        const hedgeGain = 2 * scale * (1 / from - 1 / forward) * (spots[path] * after - from)
        owed[path] += owedOn(Math.log(spots[path] / last[path])) - hedgeGain
      }
      last.set(spots)
    })
    return Float32Array.from(last, (spot, path) => surplus(spot, owed[path]))
  }

  return {
    method: 'strip',
    legs,
    analyticPrice: discount * notional * (market.atmVol ** 2 - strike),
    diagnostics: () => ({
      fairVolatility: Math.sqrt(Math.max(0, valueOf(legs, market) / discount / notional + strike)),
      jumpErrors: JUMPS.map((jump) => ({
        jump,
        pnl: surplus(forward * (1 + jump), owedOn(Math.log1p(jump)) - notional * strike),
      })),
    }),
    residuals,
  }
}
