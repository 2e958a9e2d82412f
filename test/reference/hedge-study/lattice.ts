// A put's least-variance hedge by quadrature on a grid, at zero rates. It is what the engine would find with infinitely many
// paths, and one solution serves every strike and start. Each day back, with R the return and C the next day's value,
//     money held = Cov(C, R)/Var(R)        value = E[C] − money held·E[R]
import { clamp, range } from '../../../src-engine/numerics/arrays.ts'
import { nextLevel, nextVariance } from './variance-models.ts'

/** Evenly spaced in the logarithm. `place` gives the node below a value, and the share of the way to the next. */
function logAxis(low, high, nodes) {
  const step = Math.log(high / low) / (nodes - 1)
  return {
    step,
    points: range(nodes).map((i) => low * Math.exp(i * step)),
    place(x) {
      const at = clamp(Math.log(x / low) / step, 0, nodes - 1 - 1e-9)
      return [Math.floor(at), at % 1]
    },
  }
}

/** The spot over the strike, in steps of 0.15%. */
const SPOTS = logAxis(0.6, 1.5, 601)
const daily = (vol) => vol ** 2 / 252
const VARIANCES = logAxis(daily(0.04), daily(1.6), 24)
const LEVELS = logAxis(daily(0.05), daily(0.6), 6)

/** Returns a function of the day, the spot over the strike, v and q, which gives the value and the seller's units. */
export function solvePut(model, points, drift, days) {
  const size = SPOTS.points.length
  const levels = model.slowGain ? LEVELS.points : [model.longRun]
  const states = levels.flatMap((q) => VARIANCES.points.map((v) => ({ v, q })))
  /** The grid states around a variance and a level, with their weights. */
  function around(v, q) {
    const [[i, a], [j, b]] = [VARIANCES.place(v), model.slowGain ? LEVELS.place(q) : [0, 0]]
    const [first, stride] = [j * VARIANCES.points.length + i, VARIANCES.points.length]
    return [
      [first, (1 - a) * (1 - b)],
      [first + 1, a * (1 - b)],
      [first + stride, (1 - a) * b],
      [first + stride + 1, a * b],
    ].filter(([, weight]) => weight > 0)
  }

  const solved = []
  let later = states.map(() => Float64Array.from(SPOTS.points, (spot) => Math.max(0, 1 - spot)))
  for (let day = days - 1; day >= 0; day--) {
    solved[day] = states.map(({ v, q }) => {
      const [values, units] = [new Float64Array(size), new Float64Array(size)]
      for (const { noise, weight } of points) {
        const x = Math.max(-0.9, Math.sqrt(v) * noise)
        const move = Math.log1p(drift + x) / SPOTS.step
        const [whole, part] = [Math.floor(move), move - Math.floor(move)]
        for (const [state, share] of around(nextVariance(model, v, q, x), nextLevel(model, q, x)))
          accumulate(later[state], whole, part, weight * share, x / v, values, units)
      }
      for (let i = 0; i < size; i++) {
        values[i] -= units[i] * drift
        units[i] /= SPOTS.points[i]
      }
      return { values, units }
    })
    later = solved[day].map(({ values }) => values)
  }

  return (day, spot, v, q) => {
    const [i, part] = SPOTS.place(spot)
    const read = (key) =>
      around(v, q).reduce((total, [state, share]) => {
        const row = solved[day][state][key]
        return total + share * (row[i] + part * (row[i + 1] - row[i]))
      }, 0)
    return { value: read('values'), units: read('units') }
  }
}

/** Adds one outcome to E[C] and to Cov(C, R)/Var(R). Off the grid the put's value is extrapolated linearly. */
function accumulate(later, whole, part, weight, slope, means, hedges) {
  const last = later.length - 2
  for (let i = 0; i < later.length; i++) {
    const j = Math.min(last, Math.max(0, i + whole))
    const value = weight * (later[j] + (i + whole + part - j) * (later[j + 1] - later[j]))
    means[i] += value
    hedges[i] += slope * value
  }
}
