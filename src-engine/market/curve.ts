import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'

const pillars = z
  .array(z.tuple([z.number().min(0), z.number().positive().max(2)]))
  .min(1)
  .check(({ value, issues }) => {
    const refuse = (path: number[], message: string) => issues.push({ code: 'custom', input: value, path, message })
    value.forEach(([years, factor], i) => {
      if (i > 0 && years <= value[i - 1][0]) refuse([i, 0], 'terms must increase')
      if (years === 0 && factor !== 1) refuse([i, 1], 'the factor at term 0 must be 1')
    })
    if (value.length > 0 && value.every(([years]) => years === 0)) refuse([], 'needs a term above 0')
  })

export const curveSchema = z
  .strictObject({ rate: decimal(-0.2, 1).optional(), discountFactors: pillars.optional() })
  .refine((curve) => (curve.rate === undefined) !== (curve.discountFactors === undefined), {
    error: 'needs either rate or discountFactors, and not both',
  })

export type Curve = z.output<typeof curveSchema>

/**
 * The present value of 1 paid in `years`. It is log-linear between pillars, and the last forward rate extends beyond
 * them.
 */
export function discountFactor({ rate = 0, discountFactors }: Curve, years: number): number {
  if (!discountFactors) return Math.exp(-rate * years)
  const reached = discountFactors.findIndex(([term]) => term > 0 && term >= years)
  const next = reached < 0 ? discountFactors.length - 1 : reached
  const [t0, factor0] = next > 0 ? discountFactors[next - 1] : [0, 1]
  const [t1, factor1] = discountFactors[next]
  return factor0 * (factor1 / factor0) ** ((years - t0) / (t1 - t0))
}
