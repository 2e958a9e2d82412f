import { remark, tabled } from '../../display/document.ts'
import { moneyWithCurrency } from '../../display/format.ts'
import { times } from '../../domain/money.ts'
import type { ReportPart } from '../define.ts'
import type { HistoricalStresses, StressResult } from './definition.ts'
import { historicalFields, stressFields, stressName } from './tables.ts'

export interface StressSection {
  saved: StressResult[]
  historical: HistoricalStresses
}

export function stressPart({ saved, historical }: StressSection): ReportPart {
  const [worst] = [...saved, ...historical.stresses].sort((a, b) => a.pnl.amount - b.pnl.amount)
  return {
    finding:
      worst?.pnl.amount < 0
        ? `The worst stress, “${stressName(worst)}”, costs ${moneyWithCurrency(times(worst.pnl, -1))}.`
        : undefined,
    details: [
      ...tabled(
        'Stresses',
        stressFields(saved),
        saved,
        remark(
          'The P&L that the next run would show after such a close, less a day’s time decay. “Hedged” assumes the optimal holdings, and “as held” those on record.',
        ),
      ),
      ...tabled(
        'Historical stresses',
        historicalFields(historical.stresses),
        historical.stresses,
        remark(
          `From the closes of ${historical.searched?.from} to ${historical.searched?.to}. Today’s hedge is held throughout, and the spot is that of the asset with the most capital${historical.stresses.some(({ stress }) => stress.fx) ? ', as FX is of the currency. Every other asset and currency takes its own move' : ''}.`,
        ),
      ),
    ],
  }
}
