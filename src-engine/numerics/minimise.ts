import { sum } from './arrays.ts'

/** A local minimum of `f` near `start`, by Nelder and Mead's simplex. `f` may return Infinity or NaN out of bounds. */
export function minimise(f: (x: number[]) => number, start: number[], firstStep = 0.5): number[] {
  const vertex = (x: number[]) => {
    const value = f(x)
    return { x, value: Number.isNaN(value) ? Infinity : value }
  }
  let simplex = [start, ...start.map((_, i) => start.map((x, j) => (i === j ? x + firstStep : x)))].map(vertex)
  for (let round = 0; round < 300 * start.length; round++) {
    simplex.sort((a, b) => a.value - b.value)
    const [best, worst, others] = [simplex[0], simplex[start.length], simplex.slice(0, -1)]
    if (worst.value - best.value <= 1e-10 * (1 + Math.abs(best.value))) break
    const centre = start.map((_, i) => sum(others.map(({ x }) => x[i])) / others.length)
    const along = (reach: number) => vertex(centre.map((c, i) => c + reach * (c - worst.x[i])))
    const reflected = along(1)
    const tried =
      reflected.value < best.value ? along(2) : reflected.value < others.at(-1)!.value ? reflected : along(-0.5)
    const next = tried.value < reflected.value ? tried : reflected
    if (next.value < worst.value && (next !== reflected || next.value < others.at(-1)!.value))
      simplex = [...others, next]
    else simplex = simplex.map(({ x }) => vertex(x.map((xi, i) => (xi + best.x[i]) / 2)))
  }
  return simplex.sort((a, b) => a.value - b.value)[0].x
}
