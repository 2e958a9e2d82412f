// A trinomial lattice for an option that may be exercised at every close, under constant volatility. The nodes follow
// the forward, so the drift needs no room on the lattice, and put-call parity holds on it.
import { forwardLaw } from '../market/carry.ts'
import type { Market } from '../market/market.ts'
import { payoffSign, type Right } from '../numerics/black-scholes.ts'

/** An asset's spot, and all that sets its forward on each step up to an expiry. Rates are continuous. */
export interface Carry {
  spot: number
  steps: number
  stepsPerYear: number
  rate: number
  /** Net of any funding spread. */
  dividendYield: number
  /** Each as [step, amount]. The close of that step is already lower by the amount. */
  cashDividends: [number, number][]
}

/** The first asset's carry in its own currency, at the flat rate that gives the curve's discount factor at expiry. */
export function carryOf(market: Market, steps: number): Carry {
  const [{ spot, cashDividends = [] }] = market.assets
  const { years, discount, growth } = forwardLaw(market, 0, steps)
  const rate = -Math.log(discount) / years
  // Rounding error must not pass for a yield, which would make early exercise seem possible.
  const dividendYield = Number((rate - Math.log(growth) / years).toFixed(10))
  return { spot, steps, stepsPerYear: market.stepsPerYear, rate, dividendYield, cashDividends }
}

/** An option's value and delta, with and without the right to exercise early. */
export interface LatticeValues {
  american: { value: number; delta: number }
  european: { value: number; delta: number }
}

/** The nodes on each side of the forward, and their reach in standard deviations at expiry. */
const SIDE = 60
const REACH = 4.5
const NODES = 2 * SIDE + 1
/** The least number of moves up to expiry. It keeps the chance of moving, (SIDE/REACH)²/moves, below 1. */
const MIN_MOVES = 200

/** The dividend that is paid on each step, from today to expiry. */
function dividendsByStep({ steps, cashDividends }: Carry): Float64Array {
  const paid = new Float64Array(steps + 1)
  for (const [step, amount] of cashDividends) if (step <= steps) paid[step] += amount
  return paid
}

/** The forward for each step, from today to expiry. */
export function forwardsOf(carry: Carry): Float64Array {
  const growth = Math.exp((carry.rate - carry.dividendYield) / carry.stepsPerYear)
  const forwards = dividendsByStep(carry)
  forwards[0] = carry.spot
  for (let step = 1; step <= carry.steps; step++) forwards[step] = forwards[step - 1] * growth - forwards[step]
  return forwards
}

/** One move back in time, in place. Beyond the end nodes the value is linear in the price, so they are only discounted. */
function moveBack(values: Float64Array, down: number, stay: number, up: number): void {
  let below = values[0]
  for (let i = 1; i < NODES - 1; i++) {
    const here = values[i]
    values[i] = down * below + stay * here + up * values[i + 1]
    below = here
  }
  values[0] *= down + stay + up
  values[NODES - 1] *= down + stay + up
}

/** Turns values just after a dividend into those just before it. `share` is the dividend over the forward after it. */
function undoDividend(values: Float64Array, levels: Float64Array, share: number): void {
  const after = values.slice()
  for (let i = 0, j = 0; i < NODES; i++) {
    const level = Math.max(0, levels[i] * (1 + share) - share)
    while (j < NODES - 2 && levels[j + 1] < level) j++
    values[i] = after[j] + ((after[j + 1] - after[j]) * (level - levels[j])) / (levels[j + 1] - levels[j])
  }
}

/** `vol` is that of the price between dividends. The American value is for holding the option past today's close. */
export function latticeValues(right: Right, strike: number, carry: Carry, vol: number): LatticeValues {
  const { spot, steps, stepsPerYear, rate } = carry
  const [forwards, paid] = [forwardsOf(carry), dividendsByStep(carry)]
  const spacing = (REACH / SIDE) * vol * Math.sqrt(steps / stepsPerYear)
  const levels = new Float64Array(NODES).map((_, i) => Math.exp((i - SIDE) * spacing))

  // The chances give the price over its forward a mean of 1, and its logarithm the variance vol²·Δt.
  const movesPerStep = Math.ceil(MIN_MOVES / steps)
  const moving = (SIDE / REACH) ** 2 / (steps * movesPerStep)
  const discount = Math.exp(-rate / (stepsPerYear * movesPerStep))
  const up = (discount * moving) / (1 + Math.exp(spacing))
  const [down, stay] = [discount * moving - up, discount * (1 - moving)]

  const sign = payoffSign(right)
  const european = levels.map((level) => Math.max(0, sign * (forwards[steps] * level - strike)))
  const american = european.slice()
  for (let step = steps; step > 0; step--) {
    for (let i = 0; i < NODES; i++) {
      const exercised = sign * (forwards[step] * levels[i] - strike)
      if (exercised > american[i]) american[i] = exercised
    }
    for (const values of [american, european]) {
      if (paid[step] > 0) undoDividend(values, levels, paid[step] / forwards[step])
      for (let move = 0; move < movesPerStep; move++) moveBack(values, down, stay, up)
    }
  }
  const atSpot = (values: Float64Array) => ({
    value: values[SIDE],
    delta: (values[SIDE + 1] - values[SIDE - 1]) / (spot * (levels[SIDE + 1] - levels[SIDE - 1])),
  })
  return { american: atSpot(american), european: atSpot(european) }
}
