import { catchInputError, InputError, parseInput } from '../../../src-engine/base/input.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { curveFromParYields, curveFromZeroRates, type RatePoints } from '../../../src-engine/market/bootstrap.ts'
import { curveSchema, discountFactor, type Curve } from '../../../src-engine/market/curve.ts'
import { RATE_BASES, type RateBasis } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { DatedCurve } from '../../store/curves.ts'
import { Ambiguity } from '../ambiguity.ts'
import type { CurveFile } from '../curves/index.ts'
import { Tally, type ImportPlan, type Steps } from './tally.ts'

const BUILDERS: Record<RateBasis, (points: RatePoints) => Curve> = {
  par: (points) => curveFromParYields(points, 2),
  'par-annual': (points) => curveFromParYields(points, 1),
  zero: (points) => curveFromZeroRates(points),
  'zero-annual': (points) => curveFromZeroRates(points, 1),
  discount: (points) => ({ discountFactors: points.map(([years, factor]) => [years, factor]) }),
}

/** Formats a curve as its continuously compounded zero rates. */
function formatZeroRates(curve: Curve): string {
  const rates = (curve.discountFactors ?? [[1]]).map(([years]) => -Math.log(discountFactor(curve, years)) / years)
  return rates.map((rate) => `${Number((100 * rate).toFixed(4))}%`).join(' ')
}

export function* planCurves(book: BookFile, { curves, rates }: CurveFile): Steps<ImportPlan> {
  if (!rates)
    throw new Ambiguity(
      'rates',
      Object.keys(RATE_BASES).slice(0, -1),
      'The file does not say whether its yields are par or zero.',
    )
  const { valuationDate, curve: present, curveDate } = book.settings
  const tally = new Tally('Discount curves')
  const built: DatedCurve[] = []
  for (const { date: written, points } of curves) {
    const date = written ?? valuationDate
    const curve = catchInputError(() => parseInput(curveSchema, BUILDERS[rates](points.filter(([years]) => years > 0))))
    if (typeof curve === 'string')
      throw new InputError(
        `The values for ${date} do not form a valid curve when read as ${RATE_BASES[rates].toLowerCase()}: ${curve}`,
      )
    const stored = book.curves.latest(date)
    tally.count(date, stored?.date === date ? formatZeroRates(stored.curve) : undefined, formatZeroRates(curve))
    built.push({ date, curve })
    yield
  }
  const applies = built[0].date <= valuationDate
  const warnings = [
    ...warningIf(
      curves[0].date === null,
      'undated-curve',
      `The curve has no date, so it is given the valuation date, ${valuationDate}.`,
    ),
    ...warningIf(
      applies && present && !curveDate,
      'replaces-manual-curve',
      'The imported curve replaces the curve that was entered manually.',
    ),
    ...warningIf(
      !applies,
      'future-curve',
      `The first curve is dated after the valuation date, ${valuationDate}, so it is not used yet.`,
    ),
  ]
  function* write(): Steps {
    yield book.curves.add(built)
    if (applies) book.configure({ curve: null })
  }
  return { effects: [tally.effect], warnings, write }
}
