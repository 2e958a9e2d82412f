import { z } from 'zod'
import { driftAndVol, fittedStepsPerYear } from './parameters.ts'

const factorSchema = z.strictObject({
  persistence: z.number().min(0).lt(1),
  /** The factor's loading on the previous step's z. If it is negative, a fall raises the size of later returns. */
  leverage: z.number().min(-1).max(1),
  /** The standard deviation of the factor's own noise. */
  noise: z.number().min(0).max(1),
})

/**
 * Kapoor's General Auto-Regressive Asset Model: a log return is a sign times a size, each from a Gaussian process.
 * The sign is up when z, an AR(1), is high enough. With x = ln(r²/R²), the size is set by
 *     y = x·(1 + p₁·(π/2 + atan(p₂·(x + p₃)))),
 * and y, once standardised, is a sum of AR(1) factors and white noise. Each factor loads on the previous step's z.
 */
export const garamSchema = z
  .strictObject({
    kind: z.literal('garam'),
    ...driftAndVol,
    stepsPerYear: fittedStepsPerYear,
    /** p₁, p₂ and p₃. */
    transform: z.tuple([z.number().min(0).max(100), z.number().min(0).max(100), z.number().min(-20).max(20)]),
    sizeMean: z.number().min(-100).max(100),
    sizeStdDev: z.number().positive().max(100),
    upShare: z.number().min(0.05).max(0.95),
    /** The autocorrelation of z. */
    signMemory: z.number().min(-0.9).max(0.9),
    factors: z.array(factorSchema).min(1).max(4),
    /** The latest log returns, oldest first, which the simulation is conditioned on. */
    recentReturns: z.array(z.number().min(-5).max(5)).max(1000).default([]),
  })
  .refine((model) => factorVariance(model) < 1, { path: ['factors'], error: 'must together have a variance below 1' })

export type Garam = z.output<typeof garamSchema>
export type GaramFactor = z.output<typeof factorSchema>

/** A zero return has no logarithm, so a return's size is floored at this share of the standard deviation. */
const MIN_SIZE = 0.01

export const logSize = (logReturn: number, stdDev: number): number =>
  2 * Math.log(Math.max(Math.abs(logReturn) / stdDev, MIN_SIZE))

export const transformed = ([p1, p2, p3]: readonly number[], x: number): number =>
  x * (1 + p1 * (Math.PI / 2 + Math.atan(p2 * (x + p3))))

type Process = { factors: GaramFactor[]; signMemory: number }

/** Cov(z now, factor now). */
export const signCovariance = ({ persistence, leverage }: GaramFactor, signMemory: number): number =>
  (leverage * signMemory) / (1 - persistence * signMemory)

/** The factors' long-run covariance matrix. */
export function factorCovariance({ factors, signMemory }: Process): number[][] {
  const withSign = (factor: GaramFactor) => factor.persistence * signCovariance(factor, signMemory)
  return factors.map((a, i) =>
    factors.map((b, j) => {
      const fromLeverage = a.leverage * b.leverage + a.leverage * withSign(b) + b.leverage * withSign(a)
      return (fromLeverage + (i === j ? a.noise ** 2 : 0)) / (1 - a.persistence * b.persistence)
    }),
  )
}

export const factorVariance = (process: Process): number =>
  factorCovariance(process)
    .flat()
    .reduce((a, b) => a + b)
