import { orderFor, type HedgeLine } from '../api/hedges.ts'
import { amountsIn, figure, words, type Field } from './fields.ts'
import { count, price, units } from './format.ts'

export const hedgeFields = (currency: string): Field<HedgeLine>[] => [
  words('Asset', (row) => row.name),
  figure('Spot', (row) => row.spot, price),
  figure('Optimal', (row) => (row.complete ? row.optimal : null), units, { unit: 'units', term: 'optimalHolding' }),
  {
    ...figure('± error', (row: HedgeLine) => (row.complete ? row.error : null), units, {
      unit: 'units',
      term: 'standardError',
    }),
    text: ({ complete, optimal, error }) => (Math.abs(optimal) < 100 ? units : count)(complete ? error : null),
  },
  figure('Held', (row) => row.held, units, { unit: 'units', term: 'held' }),
  figure(
    'Order',
    (row) => (row.complete ? orderFor(row) : null),
    (x) => (x ? `${x > 0 ? 'Buy' : 'Sell'} ${units(Math.abs(x))}` : '–'),
    { unit: 'units' },
  ),
  amountsIn(currency)('Its worth', (row) => (row.complete && row.spot ? orderFor(row) * row.spot : null)),
]
