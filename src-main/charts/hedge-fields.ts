import type { Sheet } from '../api/files.ts'
import { orderFor, type HedgeLine } from '../api/hedges.ts'
import { amountsIn, figure, sheetOf, words, type Field } from './fields.ts'
import { count, price, units } from './format.ts'

/** "SPX close of 2018-02-08; curve of 2017-12-29" */
const staleWords = ({ staleInputs }: HedgeLine): string =>
  staleInputs.map(({ input, asset, date }) => `${asset ? `${asset} ` : ''}${input} of ${date}`).join('; ')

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
  {
    ...words('Spot’s date', ({ spot, spotDate }: HedgeLine) => spotDate ?? (spot === null ? '' : 'Set by hand')),
    value: ({ spot, spotDate }) => (spotDate ? { date: spotDate } : spot === null ? null : 'Set by hand'),
  },
]

/** For a file of orders, which has no warnings beside it. */
export const hedgeSheet = (currency: string, lines: HedgeLine[]): Sheet =>
  sheetOf('Hedges', [...hedgeFields(currency), words('Stale inputs', staleWords)], lines)
