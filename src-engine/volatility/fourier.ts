// European prices from M(z) = E exp(z·X). Along any contour that crosses the real axis between 0 and 1,
//     E min(exp(X), K) = K/2πi ∫ M(z)·K⁻ᶻ/(z·(1 − z)) dz        P(exp(X) > K) = 1/2πi ∫ M(z)·K⁻ᶻ/z dz.
// On a straight one, variance gamma's integrand fades only as a power. So the contour is a hyperbola that leans to
// the side where K⁻ᶻ fades too: Boyarchenko and Levendorskii's sinh acceleration. Some hundred nodes give 12 digits.
import { Complex } from '../numerics/complex.ts'
import type { Formula } from './formulas/definition.ts'

/** The trapezoid rule's error is about exp(−ACCURACY). */
const ACCURACY = 32
/** The hyperbola's parameter at which |z| is some 10¹⁴. */
const FARTHEST = 33
const BUMP = 1e-5

interface ContourNode {
  z: Complex
  /** ln(M(z)·dz/(π·z)) for a digital, and the same over 1 − z for a vanilla. */
  digital: Complex
  vanilla: Complex
  /** ∂ ln M(z)/∂ parameter */
  slopes: Complex[]
}

export interface Priced {
  value: number
  /** The derivative of the value in each parameter that was asked for. */
  gradient: number[]
}

/**
 * Prices options under one formula at one term, on a forward of 1. The contour is built once, and reused for every
 * strike.
 */
export class FourierPricer {
  readonly #cumulant: (z: Complex, bumped?: number, by?: number) => Complex
  readonly #bumps: number[]
  readonly #centre: number
  readonly #lean: number
  readonly #step: number
  /** The contours that lean left and right. Each is extended only as far as some strike has needed. */
  readonly #contours: ContourNode[][] = [[], []]

  /** Gradients are taken in the first `differentiated` parameters. */
  constructor(formula: Formula, parameters: number[], years: number, differentiated = 0) {
    const { centre, angle } = formula.decay(parameters, years)
    this.#cumulant = (z, bumped, by = 0) =>
      formula.cumulant(by ? parameters.map((x, i) => (i === bumped ? x + by : x)) : parameters, years, z)
    this.#bumps = parameters.slice(0, differentiated).map((x, i) => BUMP * formula.parameters[i].coordinate.slope(x))
    this.#centre = centre
    this.#lean = angle / 2
    this.#step = (Math.PI * angle) / ACCURACY
  }

  /** E min(exp(X), strike). A call is worth 1 less this, and a put the strike less this. */
  coveredCall(strike: number): Priced {
    return this.#integrate(strike, 'vanilla', strike)
  }

  chanceAbove(strike: number): Priced {
    return this.#integrate(strike, 'digital', 1)
  }

  /** Integrates along the upper half of the contour only, since the lower half is its conjugate. */
  #integrate(strike: number, kind: 'digital' | 'vanilla', scale: number): Priced {
    const k = Math.log(strike)
    const side = k > this.#centre ? 1 : 0
    const contour = this.#contours[side]
    const gradient = this.#bumps.map(() => 0)
    let value = 0
    for (let j = 0, size = 1; size > 1e-16 && j * this.#step < FARTHEST; j++) {
      const node = (contour[j] ??= this.#nodeAt(j, 2 * side - 1))
      const { z, slopes } = node
      const term = kind === 'vanilla' ? node.vanilla : node.digital
      size = Math.exp(term.re - k * z.re)
      const phase = term.im - k * z.im
      const im = scale * size * Math.sin(phase)
      value += im
      if (slopes.length === 0) continue
      const re = scale * size * Math.cos(phase)
      for (let i = 0; i < slopes.length; i++) gradient[i] += re * slopes[i].im + im * slopes[i].re
    }
    return { value, gradient }
  }

  /** z(y) = ½ + b·(±sin φ·(cosh y − 1) + i·cos φ·sinh y), with b so small that leaning by 0 or 2φ would still miss the poles. */
  #nodeAt(j: number, sign: number): ContourNode {
    const y = j * this.#step
    const [across, along] = [0.4 * sign, 0.4 / Math.tan(this.#lean)]
    const z = new Complex(0.5 + across * (Math.cosh(y) - 1), along * Math.sinh(y))
    const dz = new Complex(across * Math.sinh(y), along * Math.cosh(y)).scaled((this.#step / Math.PI) * (j ? 1 : 0.5))
    const digital = this.#cumulant(z).plus(dz.over(z).log())
    const slopes = this.#bumps.map((bump, i) =>
      this.#cumulant(z, i, bump)
        .minus(this.#cumulant(z, i, -bump))
        .scaled(0.5 / bump),
    )
    return { z, digital, vanilla: digital.minus(z.scaled(-1, 1).log()), slopes }
  }
}
