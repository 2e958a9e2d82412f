import { InputError } from '../../../src-engine/base/input.ts'
import type { ChosenSeries, Reading } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import { givenSplits } from '../cells/ratios.ts'
import { unpacked, type StagedPrices } from '../staged.ts'
import { sortOut } from './directions.ts'
import { planRates } from './exchange-rates.ts'
import { planHistory } from './history.ts'
import { joinPlans, type ImportPlan, type Steps } from './tally.ts'
import { targets } from './targets.ts'

export function* planPrices(
  book: BookFile,
  staged: StagedPrices[],
  chosen: ChosenSeries,
  reading: Reading,
  source: string,
): Steps<ImportPlan> {
  const { rates, prices } = sortOut(book, targets(book, staged, chosen), reading)
  if (givenSplits(reading).length > 0 && prices.length !== 1)
    throw new InputError('A split that you give applies to one history. Choose that series alone.')
  const plans = rates.length > 0 ? [yield* planRates(book, rates, staged, reading, source)] : []
  for (const target of prices)
    plans.push(yield* planHistory(book, { ...target, series: unpacked(target.series) }, reading, source))
  return joinPlans(plans)
}
