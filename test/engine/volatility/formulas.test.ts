import * as fc from 'fast-check'
import { describe, it } from 'vitest'
import { riskMatrices } from '../../../src-engine/model-risk/risk-matrix.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { binaries, blackScholes } from '../../../src-engine/numerics/black-scholes.ts'
import { Complex } from '../../../src-engine/numerics/complex.ts'
import { formulas } from '../../../src-engine/volatility/formulas/index.ts'
import { FourierPricer } from '../../../src-engine/volatility/fourier.ts'
import { valuer } from '../../../src-engine/volatility/instruments.ts'
import reference from '../../reference/model-risk.json' with { type: 'json' }
import { expectNear, seeded } from '../../support/checks.ts'

const { heston, 'variance-gamma': varianceGamma } = formulas
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((i) => low + ((high - low) * i) / 1000)
const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp)
const option = (type, strike, years) => ({ type, strike, years, forward: 1, discount: 1 })

const hestons = fc.tuple(
  logBetween(0.1, 30),
  logBetween(0.01, 0.5),
  logBetween(0.05, 3),
  between(-0.97, 0.7),
  logBetween(0.01, 0.5),
)
const varianceGammas = fc
  .tuple(logBetween(1, 500), logBetween(0.02, 0.4), logBetween(0.05, 0.6))
  .map(([alpha, up, down]) => [alpha, Math.min(0.3, up / Math.sqrt(alpha)), down / Math.sqrt(alpha)])

/** The same integral as the pricer's, by brute force along the straight line Re z = ½. */
function straightCoveredCall(formula, parameters, years, strike) {
  const step = 0.1
  let total = 0
  for (let u = step / 2, size = 1; size > 1e-13; u += step) {
    const z = new Complex(0.5, u)
    const exponent = formula.cumulant(parameters, years, z).minus(z.scaled(Math.log(strike)))
    size = Math.exp(exponent.re) / (u * u + 0.25)
    total += size * Math.cos(exponent.im)
  }
  return (strike * total * step) / Math.PI
}

describe('Fourier prices', () => {
  it('are Black and Scholes’s, for vanillas, digitals and vega', async () => {
    const rights = fc.constantFrom('call', 'put')
    await fc.assert(
      fc.property(
        rights,
        logBetween(0.03, 2),
        logBetween(1 / 252, 10),
        logBetween(30, 300),
        (right, vol, years, strike) => {
          const law = { growth: 1.03, discount: 0.9, stdDev: vol * Math.sqrt(years) }
          const priced = (type) =>
            valuer(formulas['black-scholes'], [Math.log(vol)], { differentiated: 1 })({
              type,
              strike,
              years,
              forward: 103,
              discount: 0.9,
            })
          const at = (bump) => blackScholes(right, 100, strike, { ...law, stdDev: law.stdDev * Math.exp(bump) })
          expectNear(priced(right).value, at(0), 1e-9)
          expectNear(priced(right).gradient[0], (at(1e-4) - at(-1e-4)) / 2e-4, 1e-6)
          expectNear(priced(`digital-${right}`).value, binaries(right, 100, strike, law).cash, 1e-10)
        },
      ),
      seeded(200),
    )
  })

  it.each(reference.hestonCalls)('stay on the right branch of Heston’s logarithm at %s years', (years, expected) => {
    expectNear(valuer(heston, [1.5, 0.04, 0.5, -0.7, 0.04])(option('call', 1, years)).value, expected, 1e-9)
  })

  it.each([
    ['heston', hestons, logBetween(0.02, 10)],
    ['variance-gamma', varianceGammas, logBetween(1, 5)],
  ])('are the same on a bent contour as on a straight one, under %s', async (name, laws, terms) => {
    await fc.assert(
      fc.property(laws, terms, logBetween(0.5, 2), (parameters, years, strike) => {
        const { value } = new FourierPricer(formulas[name], parameters, years).coveredCall(strike)
        expectNear(value, straightCoveredCall(formulas[name], parameters, years, strike), 1e-9)
      }),
      seeded(40),
    )
  })
})

describe('a period’s quadrature', () => {
  const expectation = (formula, parameters, years, of) =>
    sum(
      formula
        .branches(parameters, years)
        .flatMap((branch) => branch.returns.map(({ at, weight }) => weight * of(at, branch))),
    )

  it('has variance gamma’s mass, forward and variance, however sharp its peak', async () => {
    await fc.assert(
      fc.property(varianceGammas, logBetween(1 / 252, 0.25), (parameters, years) => {
        for (const power of [0, 1, 2]) {
          const exact = Math.exp(varianceGamma.cumulant(parameters, years, new Complex(power)).re)
          expectNear(
            expectation(varianceGamma, parameters, years, (x) => Math.exp(power * x)),
            exact,
            1e-8,
          )
        }
      }),
      seeded(40),
    )
  })

  it('has the variance of Heston’s asset', async () => {
    await fc.assert(
      fc.property(hestons, logBetween(1 / 252, 1 / 52), (parameters, years) => {
        const exact = Math.expm1(heston.cumulant(parameters, years, new Complex(2, 1e-9)).re)
        expectNear(expectation(heston, parameters, years, (x) => Math.expm1(x) ** 2) / exact, 1, 1e-3)
      }),
      seeded(40),
    )
  })

  // By Itô, R₁/Δt tends to v·(F_x·G_x + ρσ·(F_x·G_v + F_v·G_x) + σ²·F_v·G_v).
  it('gives Heston’s R₁ the moves of both the spot and the variance', () => {
    const parameters = [2, 0.05, 0.9, -0.7, 0.03]
    const [, , sigma, rho, variance] = parameters
    const instruments = [option('call', 1.1, 1), option('put', 0.9, 0.25), { type: 'stock', spot: 1 }]
    const valueOf = valuer(heston, parameters, { differentiated: 5 })
    const slopes = instruments.map((one) => [
      (valueOf(one, Math.exp(1e-4)).value - valueOf(one, Math.exp(-1e-4)).value) / 2e-4,
      sigma * valueOf(one).gradient[4],
    ])
    const [period, theta] = [1e-5, Array(4).fill([0, 0, 0, 0])]
    const { underlying } = riskMatrices({
      formula: heston,
      parameters,
      period,
      theta,
      instruments,
      quoteVariances: [0, 0, 0],
    })
    slopes.forEach(([fx, fv], a) =>
      slopes.forEach(([gx, gv], b) => {
        const rate = variance * (fx * gx + rho * (fx * gv + fv * gx) + fv * gv)
        expectNear(underlying[a][b] / period / rate, 1, 2e-3)
      }),
    )
  })

  it('keeps Heston’s option prices martingales over a month', () => {
    const [parameters, period] = [[1.5, 0.04, 0.5, -0.7, 0.04], 1 / 12]
    for (const one of [option('put', 0.85, 0.25), option('call', 1, 0.25), option('call', 1.1, 1)]) {
      const later = (x, branch) =>
        (branch.valuer ??= valuer(heston, branch.parameters, { elapsed: period }))(one, Math.exp(x)).value
      expectNear(expectation(heston, parameters, period, later) / valuer(heston, parameters)(one).value, 1, 1e-3)
    }
  })
})
