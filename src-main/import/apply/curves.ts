import { catchInputError, InputError, parseInput } from '../../../src-engine/base/input.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { curveFromParYields, curveFromZeroRates, type RatePoints } from '../../../src-engine/market/bootstrap.ts'
import { curveSchema, discountFactor, type Curve } from '../../../src-engine/market/curve.ts'
import { isForeign, majorOf } from '../../domain/currency.ts'
import { RATE_BASES, type RateBasis, type Reading } from '../../domain/import.ts'
import { ensureCurrency } from '../../market-data/currencies.ts'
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

export function* planCurves(
  book: BookFile,
  { curves, rates, currency, reading }: CurveFile & { reading: Reading },
): Steps<ImportPlan> {
  if (!rates)
    throw new Ambiguity(
      'rates',
      Object.keys(RATE_BASES).slice(0, -1),
      'The file does not say whether its yields are par or zero.',
    )
  const { valuationDate, currency: home } = book.settings
  const foreign = currency && isForeign(currency, book.settings) ? majorOf(currency).code : undefined
  const present = book.curveOn(foreign ?? home, valuationDate)
  const tally = new Tally(foreign ? `${foreign} discount curves` : 'Discount curves')
  const built: DatedCurve[] = []
  for (const { date: written, points } of curves) {
    const date = written ?? valuationDate
    const curve = catchInputError(() => parseInput(curveSchema, BUILDERS[rates](points.filter(([years]) => years > 0))))
    if (typeof curve === 'string')
      throw new InputError(
        `The values for ${date} do not form a valid curve when read as ${RATE_BASES[rates].toLowerCase()}: ${curve}`,
      )
    const stored = book.curves.latest(date, foreign)
    tally.count(date, stored?.date === date ? formatZeroRates(stored.curve) : undefined, formatZeroRates(curve))
    built.push({ date, curve })
    yield
  }
  const applies = built[0].date <= valuationDate
  const warnings = [
    ...warningIf(
      foreign && !reading.currency,
      'curve-currency-inferred',
      `The file names ${foreign}, so it is stored as that currency's curve, and the book's own ${home} curve is unchanged.`,
    ),
    ...warningIf(
      curves[0].date === null,
      'undated-curve',
      `The curve has no date, so it is given the valuation date, ${valuationDate}.`,
    ),
    ...warningIf(
      applies && present?.date === null,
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
    const asset = foreign ? ensureCurrency(book, foreign) : undefined
    yield book.curves.add(built, foreign)
    if (!applies) return
    if (asset) book.assets.save({ ...asset, curve: null })
    else book.configure({ curve: null })
  }
  return { effects: [tally.effect], warnings, write }
}
