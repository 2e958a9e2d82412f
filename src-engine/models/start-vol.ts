// Parts of a definition for the models whose state is one number: today's volatility, `startVol`.
import { clamp } from '../numerics/arrays.ts'
import { toFigures } from '../numerics/rounding.ts'
import type { Conditioning, VolatilityScales } from './definition.ts'

/** Conditions a model by a filter that returns the annual variance after the last of some simple returns. */
export const startVolConditioning = <M>(
  varianceAfter: (model: M, returns: readonly number[], stepsPerYear: number) => number,
): Conditioning<M> => ({
  filter: (...input) => ({ startVol: toFigures(clamp(Math.sqrt(varianceAfter(...input)), 0.001, 5), 6) }),
  longRun: () => ({ startVol: undefined }),
})

/** Scales `vol` and `startVol`. A constant volatility is both today's and the long run's, so it takes both multipliers. */
export function scaleLevels<M extends { vol: number; startVol?: number }>(
  model: M,
  { today, longRun }: VolatilityScales,
  isConstant: boolean,
): M {
  const { vol, startVol = vol } = model
  return isConstant
    ? { ...model, vol: vol * today * longRun, startVol: startVol * today * longRun }
    : { ...model, vol: vol * longRun, startVol: startVol * today }
}
