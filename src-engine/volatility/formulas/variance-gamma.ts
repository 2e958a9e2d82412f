// X = μ·t + Gamma(α·t, η₊) − Gamma(α·t, η₋), in shape and scale.
import { sum } from '../../numerics/arrays.ts'
import type { Node } from '../../numerics/quadrature.ts'
import { logGamma } from '../../numerics/student.ts'
import { POSITIVE, SAFE_ANGLE, type Formula } from './definition.ts'

/** The μ·t that makes exp(X) a martingale. */
const drift = ([alpha, up, down]: number[], years: number) => alpha * years * Math.log((1 - up) * (1 + down))

/** ln Kᵥ(x), from Kᵥ(x) = ½∫ exp(ν·t − x·cosh t) dt, by the trapezoid rule outward from the integrand's peak. */
function logBesselK(order: number, x: number): number {
  const exponent = (t: number) => order * t - x * Math.cosh(t)
  const peak = Math.asinh(order / x)
  const step = Math.min(0.2, 0.5 / Math.sqrt(Math.hypot(order, x)))
  let total = 1
  for (const side of [-step, step]) {
    for (let t = peak + side, term = 1; term > 1e-17; t += side) {
      term = Math.exp(exponent(t) - exponent(peak))
      total += term
    }
  }
  return exponent(peak) + Math.log((total * step) / 2)
}

/** The density of Gamma(shape, up) − Gamma(shape, down). It is infinite at 0 for a shape under ½. */
function density(shape: number, up: number, down: number, y: number): number {
  const [rate, order] = [1 / up + 1 / down, shape - 0.5]
  const constant = shape * Math.log(up * down) + logGamma(shape) + Math.log(Math.PI) / 2
  const bessel = order * Math.log(Math.abs(y) / rate) + logBesselK(order, (rate * Math.abs(y)) / 2)
  return Math.exp(bessel + (y * (1 / down - 1 / up)) / 2 - constant)
}

/**
 * Quadrature nodes on one side of 0, by the trapezoid rule in t with |y| = unit·ln(1 + eᵗ). They are dense near 0, and
 * evenly spaced far out.
 */
function sideNodes(shape: number, up: number, down: number, sign: number): Node[] {
  const step = 0.4
  const tail = sign > 0 ? up / (1 - 2 * up) : down // a variance weighs the rises by exp(2y)
  const unit = (tail * Math.max(1, Math.sqrt(shape))) / 2
  const reach = tail * (shape + 7 * Math.sqrt(shape) + 22)
  const nodes: Node[] = []
  for (let t = -16; unit * t < reach; t += step) {
    const at = sign * unit * Math.log1p(Math.exp(t))
    nodes.push({ at, weight: (density(shape, up, down, at) * unit * step) / (1 + Math.exp(-t)) })
  }
  return nodes
}

export const varianceGamma: Formula = {
  label: 'Variance gamma',
  parameters: [
    { name: 'alpha', label: 'Jump activity', coordinate: POSITIVE, min: 0.1, max: 500 },
    // At ½ and above, the asset's variance is infinite, so it cannot be hedged.
    { name: 'etaPlus', label: 'Size of rises', coordinate: POSITIVE, min: 1e-4, max: 0.4 },
    { name: 'etaMinus', label: 'Size of falls', coordinate: POSITIVE, min: 1e-4, max: 2 },
  ],
  recalibrated: 3,
  guesses: (vol) => [4, 30].map((alpha) => [alpha, (0.5 * vol) / Math.sqrt(alpha), (0.9 * vol) / Math.sqrt(alpha)]),
  cumulant(parameters, years, z) {
    const [alpha, up, down] = parameters
    const jumps = z.scaled(-up, 1).log().plus(z.scaled(down, 1).log())
    return z.scaled(drift(parameters, years)).minus(jumps.scaled(alpha * years))
  },
  decay: (parameters, years) => ({ centre: drift(parameters, years), angle: SAFE_ANGLE }),
  branches(parameters, years) {
    const [alpha, up, down] = parameters
    const nodes = [-1, 1].flatMap((sign) => sideNodes(alpha * years, up, down, sign))
    // The probability that the two sides miss lies so near 0 that one node at 0 represents it.
    nodes.push({ at: 0, weight: Math.max(0, 1 - sum(nodes.map(({ weight }) => weight))) })
    return [{ parameters, returns: nodes.map(({ at, weight }) => ({ at: at + drift(parameters, years), weight })) }]
  },
}
