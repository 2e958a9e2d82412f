import { sum } from './arrays.ts'

/** The inner product Σ xᵢ·yᵢ. */
export const dot = (x: number[], y: number[]): number => sum(x.map((xi, i) => xi * y[i]))
