// Values of options with early exercise, by methods that share nothing with the engine.
import { evenlySpaced, range, sum } from '../../src-engine/numerics/arrays.ts'

/**
 * A binomial tree with `substeps` in each step, on which the option may be exercised on multiples of `every` after
 * today. It begins far enough back to span the boundary from today on. `boundary` is indexed by step.
 */
export function binomial({ right, spot, strike, vol, rate, dividendYield = 0, tenorSteps, every = 1, substeps = 16 }) {
  const dt = 1 / 252 / substeps
  const up = vol * Math.sqrt(dt)
  const p = (Math.exp((rate - dividendYield) * dt) - Math.exp(-up)) / (2 * Math.sinh(up))
  const [discount, sign, last] = [Math.exp(-rate * dt), right === 'call' ? 1 : -1, tenorSteps * substeps]
  const margin = Math.ceil(0.5 / up)
  const spotAt = (level, node) => spot * Math.exp(up * (2 * (node - margin) - level))
  const values = Float64Array.from(range(last + 2 * margin + 1), (node) =>
    Math.max(0, sign * (spotAt(last, node) - strike)),
  )
  const boundary = []
  for (let level = last - 1; level >= 0; level--) {
    const nodes = level + 2 * margin + 1
    for (let node = 0; node < nodes; node++) values[node] = discount * (p * values[node + 1] + (1 - p) * values[node])
    if (level === 0 || level % (substeps * every) !== 0) continue
    let previous
    for (let node = 0; node < nodes; node++) {
      const gain = sign * (spotAt(level, node) - strike) - values[node]
      if (previous * gain < 0) boundary[level / substeps] = spotAt(level, node - gain / (gain - previous))
      previous = gain
      values[node] += Math.max(0, gain)
    }
  }
  return { value: values[margin], boundary }
}

/**
 * A put exercisable at every close after today, under GARCH(1,1) with a drift equal to the rate, by dynamic programming
 * on a grid of log spot and log variance. The hedge then gains nothing on average, so this is the hedging cost.
 */
export function garchPut({ spot, strike, rate, tenorSteps, model: { vol, alpha, beta, startVol = vol } }) {
  const [xs, us] = [evenlySpaced(-0.5, 0.4, 721), evenlySpaced(-2, 4, 25)]
  const [longRun, draws] = [vol ** 2 / 252, evenlySpaced(-5, 5, 41)]
  const densities = draws.map((z) => Math.exp((-z * z) / 2))
  const weights = densities.map((density) => (Math.exp(-rate / 252) * density) / sum(densities))
  const place = (grid, y) => Math.min(grid.length - 1.000001, Math.max(0, (y - grid[0]) / (grid[1] - grid[0])))
  const payoffs = xs.map((x) => Math.max(0, strike - spot * Math.exp(x)))
  let values = us.map(() => payoffs)

  /** The value of waiting at this variance, as a function of the log spot. */
  function waiting(variance) {
    const moves = draws.map((z) => {
      const at = place(us, Math.log(1 - alpha - beta + (variance / longRun) * (beta + alpha * z * z)))
      // Quadratic interpolation between three variances, because a straight line would overstate a convex value.
      const j = Math.min(us.length - 2, Math.max(1, Math.round(at)))
      const [low, high, d] = [values[j - 1], values[j + 1], at - j]
      const row = values[j].map((v, i) => v + (d * (high[i] - low[i])) / 2 + (d * d * (high[i] - 2 * v + low[i])) / 2)
      return { shift: rate / 252 - variance / 2 + Math.sqrt(variance) * z, row }
    })
    return (x) =>
      moves.reduce((total, { shift, row }, k) => {
        const at = place(xs, x + shift)
        const i = Math.floor(at)
        return total + weights[k] * (row[i] + (at - i) * (row[i + 1] - row[i]))
      }, 0)
  }
  for (let step = tenorSteps - 1; step > 0; step--)
    values = us.map((u) => xs.map(waiting(longRun * Math.exp(u))).map((value, i) => Math.max(value, payoffs[i])))
  return waiting(startVol ** 2 / 252)(0)
}
