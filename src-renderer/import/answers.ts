import { RATE_BASES } from '../../src-main/domain/import.ts'

/** The label of each choice for reading a file. */
export const ANSWERS: Record<string, Record<string, string>> = {
  kind: { prices: 'Price histories', chain: 'Option chain', curve: 'Curve', trades: 'Trades and hedges' },
  dateOrder: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' },
  decimal: { point: 'Decimal point', comma: 'Decimal comma' },
  unit: { percent: 'Rates in percent', decimal: 'Rates as decimals' },
  rates: RATE_BASES,
}
