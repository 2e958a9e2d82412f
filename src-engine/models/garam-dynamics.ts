import { Matrix } from 'ml-matrix'
import { call } from '../kernels/calls.ts'
import { tabulate } from '../kernels/tables.ts'
import { range, sum } from '../numerics/arrays.ts'
import { lowerCholesky } from '../numerics/correlation-matrix.ts'
import { memoize } from '../numerics/memoize.ts'
import { normalCdf, normalDensity, normalExpectation, normalQuantile } from '../numerics/normal.ts'
import { bisect } from '../numerics/roots.ts'
import type { Dynamics, ModelContext } from './dynamics.ts'
import { factorCovariance, factorVariance, logSize, signCovariance, transformed, type Garam } from './garam-process.ts'

/** A cap on the size of one step's log return. */
const MAX_MOVE = 1

/** The size of a return at standardised y, in standard deviations, scaled so that its mean square is exactly 1. */
function sizeCurve({ transform, sizeMean, sizeStdDev }: Garam): (y: number) => number {
  const raw = (y: number) =>
    Math.exp(bisect((x) => transformed(transform, x) - sizeMean - sizeStdDev * y, -40, 20, 1e-6) / 2)
  const scale = Math.sqrt(normalExpectation((y) => raw(y) ** 2))
  return (y) => raw(y) / scale
}

/**
 * The distribution of the next step's factors, by a Kalman filter on the sizes of the recent returns. z is not observed,
 * so it is replaced by its expectation given the return's sign, and the remainder of z is treated as noise.
 */
function nextFactors(model: Garam, threshold: number, white: number) {
  const { factors, upShare, recentReturns } = model
  const stdDev = model.vol / Math.sqrt(model.stepsPerYear)
  const decay = Matrix.diag(factors.map(({ persistence }) => persistence))
  const leverage = Matrix.columnVector(factors.map((factor) => factor.leverage))
  const unobserved = 1 - normalDensity(threshold) ** 2 / (upShare * (1 - upShare))
  const noise = Matrix.diag(factors.map((factor) => factor.noise ** 2)).add(
    leverage.mmul(leverage.transpose()).mul(unobserved),
  )
  let mean = Matrix.zeros(factors.length, 1) as Matrix
  let covariance = new Matrix(factorCovariance(model))
  let lastZ = 0
  for (const r of recentReturns) {
    const y = (transformed(model.transform, logSize(r, stdDev)) - model.sizeMean) / model.sizeStdDev
    const withY = Matrix.columnVector(covariance.sum('row'))
    const gain = Matrix.div(withY, withY.sum() + white ** 2)
    lastZ = r === 0 ? 0 : normalDensity(threshold) / (r > 0 ? upShare : upShare - 1)
    mean = decay.mmul(Matrix.mul(gain, y - mean.sum()).add(mean)).add(Matrix.mul(leverage, lastZ))
    covariance = decay
      .mmul(covariance.sub(gain.mmul(withY.transpose())))
      .mmul(decay)
      .add(noise)
  }
  const symmetric = Matrix.add(covariance, covariance.transpose()).div(2).add(Matrix.eye(factors.length).mul(1e-12))
  return { mean: mean.to1DArray(), lower: lowerCholesky(symmetric.to2DArray()), lastZ }
}

/**
 * The constants and tables that the kernel needs. The white noise in a size is the rank of z among draws of the same sign.
 * That makes it normal and independent of the sign, as the model requires, and makes correlated assets move by similar
 * amounts as well as in the same direction.
 */
function kernelConstants(model: Garam, stepYears: number) {
  const { factors, upShare, signMemory } = model
  const threshold = normalQuantile(1 - upShare)
  const white = Math.sqrt(1 - factorVariance(model))
  const curve = sizeCurve(model)
  const size = (y: number) => Math.min(MAX_MOVE, model.vol * Math.sqrt(stepYears) * curve(y))
  const whiteNoise = (z: number) =>
    -normalQuantile(Math.min(0.9999, z > threshold ? normalCdf(-z) / upShare : normalCdf(z) / (1 - upShare)))

  // The share of up days implies a drift of its own. A constant corrects the long-run drift to `mu`.
  const link = sum(factors.map((factor) => signCovariance(factor, signMemory)))
  const growth = normalExpectation((y) => {
    const up = normalCdf((link * y - threshold) / Math.sqrt(1 - link ** 2))
    return up * Math.exp(size(y)) + (1 - up) * Math.exp(-size(y))
  })
  const drift = model.mu * stepYears - Math.log(growth)
  const next = nextFactors(model, threshold, white)
  return { threshold, white, drift, next, whiteNoise: tabulate(whiteNoise), size: tabulate(size) }
}

const memoizedConstants = memoize(kernelConstants)

export function garamDynamics(model: Garam, { space, stepYears, source, assets }: ModelContext): Dynamics {
  const { factors, signMemory } = model
  const count = factors.length
  const { threshold, white, drift, next, whiteNoise, size } = memoizedConstants(model, stepYears)
  const firstWeights = space.floats(
    factors.flatMap((_, f) => [0, 0, next.mean[f], ...next.lower.slice(f * count, (f + 1) * count)]),
  )
  const laterWeights = space.floats(
    factors.flatMap(({ persistence, leverage, noise }, f) => [
      persistence,
      leverage,
      0,
      ...range(count).map((g) => (f === g ? noise : 0)),
    ]),
  )
  const state = [space.row(next.lastZ), ...space.rows(count)]
  const stateTable = space.table(state)
  const constants = [drift, signMemory, threshold, white, space.floats(whiteNoise), space.floats(size)] as const
  return {
    state,
    noises: 1 + count,
    firstStepOnly: factors.flatMap(({ noise }, f) => (noise === 0 ? [1 + f] : [])),
    step: (step, from, to) =>
      call(
        'stepGaram',
        source,
        assets,
        step,
        from,
        to,
        stateTable,
        count,
        step === 0 ? firstWeights : laterWeights,
        ...constants,
      ),
  }
}
