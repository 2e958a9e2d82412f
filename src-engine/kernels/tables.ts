import { evenlySpaced } from '../numerics/arrays.ts'

/** The points at which the kernels' `lookUp` expects a function's values: ±6 standard deviations of a standard normal. */
export const TABLE_POINTS: readonly number[] = evenlySpaced(-6, 6, 4097)

export const tabulate = (f: (x: number) => number): number[] => TABLE_POINTS.map((x) => f(x))
