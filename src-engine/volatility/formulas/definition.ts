import type { Complex } from '../../numerics/complex.ts'
import type { Node } from '../../numerics/quadrature.ts'

/**
 * Maps a bounded parameter to an unconstrained coordinate. Calibration takes its steps, and Θ is estimated, in these
 * coordinates.
 */
export interface Coordinate {
  of(value: number): number
  valueAt(coordinate: number): number
  /** d value/d coordinate */
  slope(value: number): number
}

export const LINEAR: Coordinate = { of: (x) => x, valueAt: (x) => x, slope: () => 1 }
export const POSITIVE: Coordinate = { of: Math.log, valueAt: Math.exp, slope: (x) => x }
export const CORRELATION: Coordinate = { of: Math.atanh, valueAt: Math.tanh, slope: (x) => 1 - x * x }

export interface Parameter {
  name: string
  label: string
  coordinate: Coordinate
  min: number
  max: number
}

/**
 * One state at the end of a period (its `parameters`), with quadrature nodes for the forward's log returns that lead to
 * it.
 */
export interface Branch {
  parameters: number[]
  returns: Node[]
}

/** A pricing formula: a risk-neutral distribution of X = ln(S/forward), so that E exp(X) = 1. */
export interface Formula {
  label: string
  parameters: Parameter[]
  /**
   * How many of the leading parameters Θ covers. The rest are state variables, such as Heston's variance, which the
   * model itself moves.
   */
  recalibrated: number
  /** Starting points for a calibration, given the at-the-money volatility. */
  guesses(vol: number): number[][]
  /** ln E exp(z·X) */
  cumulant(parameters: number[], years: number, z: Complex): Complex
  /** E exp(z·(X − centre)) stays bounded far out, within `angle` of the imaginary axis. */
  decay(parameters: number[], years: number): { centre: number; angle: number }
  /** A quadrature of the distribution over one period. The weights of all its branches add up to 1. */
  branches(parameters: number[], years: number): Branch[]
}

/**
 * A normal distribution's transform is bounded up to π/4, and every formula here is nearly normal for some parameters.
 */
export const SAFE_ANGLE = Math.PI / 5

export const coordinatesOf = ({ parameters }: Formula, values: number[]): number[] =>
  parameters.map(({ coordinate }, i) => coordinate.of(values[i]))

export const valuesAt = ({ parameters }: Formula, coordinates: number[]): number[] =>
  parameters.map(({ coordinate }, i) => coordinate.valueAt(coordinates[i]))
