import { z } from 'zod'
import { driftAndVol, fittedStepsPerYear } from './dynamics.ts'

const factorSchema = z.strictObject({
  persistence: z.number().min(0).lt(1),
  /** Its loading on the last step's z. Negative, a fall raises later sizes. */
  leverage: z.number().min(-1).max(1),
  /** The deviation of its own noise. */
  noise: z.number().min(0).max(1),
})

/**
 * Kapoor's General Auto-Regressive Asset Model: a log return is a sign times a size, each from a Gaussian process.
 * The sign is up when z, an AR(1), is high enough. With x = ln(r²/R²), the size is set by
 *     y = x·(1 + p₁·(π/2 + atan(p₂·(x + p₃)))),
 * and y, once standardised, is a sum of AR(1) factors and white noise. Each factor is fed by the last step's z.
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

/** A return of nothing has no logarithm, so sizes count as at least this share of the standard deviation. */
const SMALLEST_SIZE = 0.01

export const logSize = (logReturn: number, stdDev: number): number =>
  2 * Math.log(Math.max(Math.abs(logReturn) / stdDev, SMALLEST_SIZE))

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
      const fed = a.leverage * b.leverage + a.leverage * withSign(b) + b.leverage * withSign(a)
      return (fed + (i === j ? a.noise ** 2 : 0)) / (1 - a.persistence * b.persistence)
    }),
  )
}

export const factorVariance = (process: Process): number =>
  factorCovariance(process)
    .flat()
    .reduce((a, b) => a + b)
