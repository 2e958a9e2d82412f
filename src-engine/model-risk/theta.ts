import { EigenvalueDecomposition } from 'ml-matrix'
import { InputError } from '../base/input.ts'
import type { Formula } from '../volatility/formulas/definition.ts'

/** Throws an `InputError` unless an entered Θ is a valid covariance matrix of the formula's recalibrated parameters. */
export function checkTheta({ parameters, recalibrated: size }: Formula, theta: number[][], field: string): void {
  if (theta.length !== size || theta.some((row) => row.length !== size)) {
    const names = parameters.slice(0, size).map(({ name }) => name)
    throw InputError.at(field, `must be ${size} by ${size}, a row and a column for ${names.join(', ')}`)
  }
  const scaled = theta.map((row, i) =>
    row.map((x, j) => x / (Math.sqrt(Math.abs(theta[i][i] * theta[j][j])) || 1e-150)),
  )
  if (scaled.some((row, i) => row.some((x, j) => Math.abs(x - scaled[j][i]) > 1e-9)))
    throw InputError.at(field, 'must be symmetric')
  if (!(Math.min(...new EigenvalueDecomposition(scaled, { assumeSymmetric: true }).realEigenvalues) > -1e-9))
    throw InputError.at(field, 'is not a covariance: some mix of the parameters would have a negative variance')
}
