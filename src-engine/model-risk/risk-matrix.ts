// Hurd's "Pricing formulas, model error and hedging derivative portfolios" (2001), sections 3 and 4.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { sum } from '../numerics/arrays.ts'
import type { Formula } from '../volatility/formulas/definition.ts'
import { valuer, type Instrument } from '../volatility/instruments.ts'

/**
 * One value for each source of risk: moves in the underlying (R₁), moves in the parameters (R₂) and quote errors (R₃).
 */
export interface RiskParts<Value = number> {
  underlying: Value
  parameters: Value
  quotes: Value
}

export interface RiskSources {
  formula: Formula
  parameters: number[]
  /** The time until the next rebalancing, in years. */
  period: number
  /** The covariance of the recalibrated parameters' changes over one period. */
  theta: number[][]
  instruments: Instrument[]
  /** For each instrument, the variance over one period of its quote less the formula. */
  quoteVariances: number[]
}

/** Independent moves of the parameters, one in each row, whose covariances add up to Θ. */
function principalMoves(theta: number[][]): number[][] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(theta, { assumeSymmetric: true })
  return realEigenvalues.map((x, i) => eigenvectorMatrix.getColumn(i).map((y) => y * Math.sqrt(Math.max(0, x))))
}

/** matrix += weight·x·xᵀ */
function addSquare(matrix: number[][], weight: number, x: number[]): void {
  matrix.forEach((row, a) => {
    for (let b = 0; b < x.length; b++) row[b] += weight * (x[a] * x[b])
  })
}

/**
 * The covariances of the instruments' price changes over one period: R₁ = E ΔF·ΔFᵀ at fixed parameters, and R₂ = E
 * ∇F·Θ·∇Fᵀ with the gradients taken at the period's end. Hurd writes these as double Fourier integrals. A quadrature
 * over the state at the period's end gives the same result, keeps the matrices positive semi-definite, and extends to
 * Heston's two factors.
 */
export function riskMatrices(sources: RiskSources): RiskParts<number[][]> {
  const { formula, period, instruments, quoteVariances } = sources
  const valueToday = valuer(formula, sources.parameters)
  const today = instruments.map((instrument) => valueToday(instrument).value)
  const [underlying, parameters] = [0, 1].map(() => Matrix.zeros(today.length, today.length).to2DArray())
  const moves = principalMoves(sources.theta)

  for (const branch of formula.branches(sources.parameters, period)) {
    const valueThen = valuer(formula, branch.parameters, { elapsed: period, differentiated: formula.recalibrated })
    for (const { at, weight } of branch.returns) {
      const then = instruments.map((instrument) => valueThen(instrument, Math.exp(at)))
      const changes = then.map(({ value }, a) => value - today[a])
      addSquare(underlying, weight, changes)
      for (const move of moves) {
        const effects = then.map(({ gradient }) => sum(gradient.map((slope, i) => slope * move[i])))
        addSquare(parameters, weight, effects)
      }
    }
  }
  return { underlying, parameters, quotes: Matrix.diag(quoteVariances).to2DArray() }
}
