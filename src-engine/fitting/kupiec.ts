import { normalCdf } from '../numerics/normal.ts'

/** The p-value of Kupiec's test. The likelihood ratio of the observed breach rate to `chance` is χ² with one degree of freedom. */
export function kupiec(breaches: number, trials: number, chance: number): number {
  const term = (count: number, expected: number) => (count > 0 ? count * Math.log(count / expected) : 0)
  const ratio = 2 * (term(breaches, trials * chance) + term(trials - breaches, trials * (1 - chance)))
  return Math.min(1, 2 * normalCdf(-Math.sqrt(Math.max(0, ratio))))
}
