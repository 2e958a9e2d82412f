// What the kernels compute, in plain TypeScript and f64.
import { Matrix, solve } from 'ml-matrix'
import { range } from '../../../src-engine/numerics/arrays.ts'

export function philox(counter, key) {
  let [c0, c1, c2, c3] = counter.map(BigInt)
  let [k0, k1] = key.map(BigInt)
  const low = (x) => BigInt.asUintN(32, x)
  for (let round = 0; round < 10; round++) {
    const [p0, p1] = [0xd2511f53n * c0, 0xcd9e8d57n * c2]
    ;[c0, c1, c2, c3] = [(p1 >> 32n) ^ c1 ^ k0, low(p1), (p0 >> 32n) ^ c3 ^ k1, low(p0)]
    ;[k0, k1] = [low(k0 + 0x9e3779b9n), low(k1 + 0xbb67ae85n)]
  }
  return [c0, c1, c2, c3].map(Number)
}

export function normal({ seed, stream, path, step, source }) {
  const words = philox([path, step >> 2, source, 0], [seed, stream])
  const [radiusBits, angleBits] = words.slice(step & 2)
  const radius = Math.sqrt(-2 * Math.log(((radiusBits >>> 1) + 0.5) / 2 ** 31)) * (angleBits & 1 ? -1 : 1)
  const angle = ((angleBits | 0) / 2 ** 31) * (Math.PI / 4)
  return radius * ((step & 1) === ((angleBits >> 1) & 1) ? Math.cos(angle) : Math.sin(angle))
}

/**
 * The plain density of a path's noise, [asset][step], over that of the mixture it was drawn from. A burst of shift μ draws
 * each of its steps from N(μ, 1) or N(−μ, 1), and starts at t with a density in proportion to 1/(t + 5).
 */
export function importanceWeight(noise, bursts) {
  const steps = noise[0].length
  const wakeSignal = (x) => Math.exp(-(x * x) / 2)
  const begunBy = (step) => Math.log(1 + Math.min(step, steps) / 5) / Math.log(1 + steps / 5)
  let mixture = 1 - bursts.reduce((total, { share }) => total + share, 0)
  for (const { steps: length, shift, share } of bursts)
    for (const draws of noise)
      for (let start = 0; start < steps; start += length) {
        const ratios = draws
          .slice(start, start + length)
          .map((x) => (wakeSignal(x - shift) + wakeSignal(x + shift)) / 2 / wakeSignal(x))
        const chance = (share / noise.length) * (begunBy(start + length) - begunBy(start))
        mixture += chance * ratios.reduce((product, ratio) => product * ratio)
      }
  return 1 / mixture
}

/** One path of a two-asset market, as [asset][step]. */
export function garchPath({ assets, correlation, stepsPerYear }, draw, steps) {
  const rho = correlation[0][1]
  return assets.map(({ spot, model: { mu, vol, alpha, beta, startVol = vol } }, m) => {
    const spots = [spot]
    let variance = startVol ** 2
    for (let step = 0; step < steps; step++) {
      const [z0, z1] = [0, 1].map((source) => normal({ ...draw, step, source }))
      const noise = m === 0 ? z0 : rho * z0 + Math.sqrt(1 - rho ** 2) * z1
      spots.push(
        spots[step] * Math.exp((mu - variance / 2) / stepsPerYear + Math.sqrt(variance / stepsPerYear) * noise),
      )
      variance = (1 - alpha - beta) * vol ** 2 + variance * (beta + alpha * noise ** 2)
    }
    return spots
  })
}

/** Every tent's height at x. */
export function tents(knots, x) {
  const left = knots.slice(1, -1).filter((knot) => knot < x).length
  const u = Math.min(1, Math.max(0, (x - knots[left]) / (knots[left + 1] - knots[left])))
  return knots.map((_, node) => (node === left ? 1 - u : node === left + 1 ? u : 0))
}

/** Every Hermite cubic's height at x: for each node, the one with value 1 there, then the one with slope 1. */
export function cubics(knots, x) {
  const left = knots.slice(1, -1).filter((knot) => knot < x).length
  const width = knots[left + 1] - knots[left]
  const u = (x - knots[left]) / width
  const local = [
    2 * u ** 3 - 3 * u ** 2 + 1,
    width * (u ** 3 - 2 * u ** 2 + u),
    3 * u ** 2 - 2 * u ** 3,
    width * (u ** 3 - u ** 2),
  ]
  return range(2 * knots.length).map((i) => local[i - 2 * left] ?? 0)
}

export const tensor = (perAxis) => perAxis.reduce((product, next) => product.flatMap((a) => next.map((b) => a * b)))

/** Plain least squares of the target on function × factor. Returns [path][factor]: each factor's multiplier there. */
export function regress(functions, factors, target) {
  const design = new Matrix(functions.map((heights, path) => tensor([heights, factors[path]])))
  const coefficients = solve(design, Matrix.columnVector(target)).to1DArray()
  const width = factors[0].length
  return functions.map((heights) =>
    range(width).map((f) => heights.reduce((sum, h, j) => sum + h * coefficients[j * width + f], 0)),
  )
}

/** [function][later function][factor]: Σ over the paths of the two heights times 1, and times the gain. */
export const transition = (functions, laterFunctions, gain) =>
  functions[0].map((_, i) =>
    laterFunctions[0].map((_, j) =>
      [0, 1].map((power) =>
        functions.reduce((sum, own, path) => sum + own[i] * laterFunctions[path][j] * gain[path] ** power, 0),
      ),
    ),
  )

/** What exercise pays on one path, or 0 if it is better to wait. The direction is 1 for a holder, and −1 for an issuer. */
export const chosenExercise = ({ value, floor, continuation }, ceiling, direction) =>
  value > floor && direction * (Math.min(value, ceiling) - continuation) > 0 ? value : 0

/** One path's books after a step, on which the contract is exercised if the amount is positive. */
export function settledExercise({ amount, scheduled, settled, paid, endsAt }, step) {
  const [exercised, live] = [amount > 0, endsAt >= step]
  return {
    settled: exercised && settled === 0 ? scheduled + amount : settled,
    paid: live ? scheduled + amount : paid,
    endsAt: exercised && live ? step : endsAt,
  }
}

export const whereExercised = ({ out, amount, less = 0 }, weight) => (amount > 0 ? weight * (amount - less) : out)
