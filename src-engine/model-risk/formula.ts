import type { Complex } from './complex.ts'
import type { Node } from './quadrature.ts'

/** A coordinate in which a parameter is free to move either way. Calibration steps, and Θ is measured, in these. */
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
  least: number
  most: number
}

/** Some of the ways in which a period can end: the log returns of the forward that leave one state behind. */
export interface Branch {
  parameters: number[]
  returns: Node[]
}

/** A risk-neutral law of X = ln(S/forward), so that E exp(X) = 1. */
export interface Formula {
  label: string
  parameters: Parameter[]
  /** How many of the parameters, from the first, Θ covers. Any others are a state that the law itself moves. */
  recalibrated: number
  /** Where to start calibrating, given the volatility at the money. */
  guesses(vol: number): number[][]
  /** ln E exp(z·X) */
  cumulant(parameters: number[], years: number, z: Complex): Complex
  /** E exp(z·(X − centre)) stays bounded far out, within `angle` of the imaginary axis. */
  decay(parameters: number[], years: number): { centre: number; angle: number }
  /** A quadrature of the law over one period. The weights of all its branches add up to 1. */
  branches(parameters: number[], years: number): Branch[]
}

/** A normal law's transform is bounded up to π/4, and every law here is nearly normal for some parameters. */
export const SAFE_ANGLE = Math.PI / 5

export const coordinatesOf = ({ parameters }: Formula, values: number[]): number[] =>
  parameters.map(({ coordinate }, i) => coordinate.of(values[i]))

export const valuesAt = ({ parameters }: Formula, coordinates: number[]): number[] =>
  parameters.map(({ coordinate }, i) => coordinate.valueAt(coordinates[i]))
