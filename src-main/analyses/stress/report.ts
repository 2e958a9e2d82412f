import { remark, tabled } from '../../display/document.ts'
import { moneyWithCurrency } from '../../display/format.ts'
import { times, type Money } from '../../domain/money.ts'
import type { ReportPart } from '../define.ts'
import type { HistoricalStresses, StressResult } from './definition.ts'
import { historicalFields, stressFields, stressName } from './tables.ts'

export interface StressSection {
  saved: StressResult[]
  historical: HistoricalStresses
}

export function stressPart({ saved, historical }: StressSection): ReportPart {
  const worstBy = (key: 'pnl' | 'pnlAsHeld') =>
    [...saved, ...historical.stresses]
      .filter((one) => one[key].amount < 0)
      .sort((a, b) => a[key].amount - b[key].amount)
      .at(0)
  const [worst, asHeld] = [worstBy('pnl'), worstBy('pnlAsHeld')]
  const cost = (pnl: Money) => moneyWithCurrency(times(pnl, -1))
  const findings = [
    worst && `The worst stress, “${stressName(worst)}”, costs ${cost(worst.pnl)}.`,
    asHeld &&
      `With the holdings on record in place of the optimal hedges, ${asHeld === worst ? 'it' : `“${stressName(asHeld)}”`} costs ${cost(asHeld.pnlAsHeld)}.`,
  ]
  return {
    finding: findings.filter(Boolean).join(' ') || undefined,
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
          `From the closes of ${historical.searched?.from} to ${historical.searched?.to}. Today’s hedge is held throughout. Every asset and currency takes its own move, and those shown carry the most capital.`,
        ),
      ),
    ],
  }
}
