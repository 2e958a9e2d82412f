import { moneyField, numberField, textField, type Field } from '../../display/fields.ts'
import { signedPercent } from '../../display/format.ts'
import type { StressResult } from './definition.ts'

/** A historical stress is named with its dates, and any other with the number of assets that have a move of their own. */
export function stressName({ stress, window }: StressResult): string {
  if (window) return `${stress.name}, ${window.from} to ${window.to}`
  return stress.name + (stress.assets.length > 0 ? ` (${stress.assets.length} apart)` : '')
}

const move = (x?: number | null) => (x ? signedPercent(Number(x.toFixed(4))) : '–')

/** A historical move is shown with the name of what moved. */
function namedMove(title: string, term: string, key: 'spot' | 'fx', of: 'asset' | 'currency'): Field<StressResult> {
  const field = numberField(title, ({ stress }: StressResult) => stress[key] ?? 0, move, { term })
  return { ...field, text: (row) => [row.leading?.[of] ?? [], field.text(row)].flat().join(' ') }
}

const spotFields = [textField('Stress', stressName), namedMove('Spot', 'spotShock', 'spot', 'asset')]
const pnlFields: Field<StressResult>[] = [
  moneyField('P&L, hedged', (row) => row.pnl, { term: 'hedgedPnl' }),
  moneyField('P&L, as held', (row) => row.pnlAsHeld, { term: 'heldPnl' }),
]

/** The move of the currencies has a column only if some stress has one. */
const currencyFields = (results: StressResult[]): Field<StressResult>[] =>
  results.some(({ stress }) => stress.fx) ? [namedMove('FX', 'fxShock', 'fx', 'currency')] : []

export const stressFields = (results: StressResult[]): Field<StressResult>[] => [
  ...spotFields,
  ...currencyFields(results),
  numberField('Volatility', ({ stress }) => stress.volatility, move, { term: 'volatilityShock' }),
  numberField('Long run', ({ stress }) => stress.longRunVolatility ?? 0, move, { term: 'longRunShock' }),
  numberField('Correlation', ({ stress }) => stress.correlation, move, { term: 'correlationShock' }),
  numberField('Rates', ({ stress }) => stress.rate, move, { term: 'rateShock' }),
  ...pnlFields,
]

/** A historical stress moves only the spots and the exchange rates. */
export const historicalFields = (results: StressResult[]) => [...spotFields, ...currencyFields(results), ...pnlFields]
