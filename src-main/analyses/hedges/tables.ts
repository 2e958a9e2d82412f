import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { moneyField, numberField, sheetOf, textField, type Field } from '../../display/fields.ts'
import { count, plain, price, units, type MaybeNumber } from '../../display/format.ts'
import { orderContracts, orderFor, orderNotional, type HedgeLine } from '../../domain/hedges.ts'
import type { Sheet } from '../../domain/sheets.ts'

/** "SPX close of 2018-02-08; curve of 2017-12-29" */
const staleWords = ({ staleInputs }: HedgeLine): string =>
  staleInputs.map(({ input, asset, date }) => `${asset ? `${asset} ` : ''}${input} of ${date}`).join('; ')

export const hedgeFields: Field<HedgeLine>[] = [
  textField('Asset', (row) => row.name),
  {
    ...numberField('Spot', (row: HedgeLine) => row.spot, price),
    text: ({ kind, spot }) => (kind === 'currency' && spot ? plain(toFigures(spot, 6)) : price(spot)),
  },
  numberField('Optimal', (row) => (row.complete ? row.optimal : null), units, {
    unit: 'units',
    term: 'optimalHolding',
  }),
  {
    ...numberField('± error', (row: HedgeLine) => (row.complete ? row.error : null), units, {
      unit: 'units',
      term: 'standardError',
    }),
    text: ({ complete, optimal, error }) => (Math.abs(optimal) < 100 ? units : count)(complete ? error : null),
  },
  numberField('Held', (row) => row.held, units, { unit: 'units', term: 'held' }),
  numberField(
    'Order',
    (row) => (row.complete ? orderFor(row) : null),
    (x) => (x ? `${x > 0 ? 'Buy' : 'Sell'} ${units(Math.abs(x))}` : '–'),
    { unit: 'units' },
  ),
  { ...moneyField('Order notional', orderNotional, { fileHeading: 'Its worth' }), currency: (row) => row.currency },
  {
    ...textField('Spot’s date', ({ spot, spotDate }: HedgeLine) => spotDate ?? (spot === null ? '' : 'Set by hand')),
    value: ({ spot, spotDate }) => (spotDate ? { date: spotDate } : spot === null ? null : 'Set by hand'),
  },
]

/** The columns that these lines need. An order's notional names its currency if they differ, and a future adds its contracts. */
export function hedgeFieldsFor(lines: HedgeLine[]): Field<HedgeLine>[] {
  const signed = (x: MaybeNumber) => (x ? `${x > 0 ? 'Buy' : 'Sell'} ${count(Math.abs(x))}` : '–')
  return [
    ...hedgeFields,
    ...(lines.some(({ multiplier }) => multiplier) ? [numberField('Contracts', orderContracts, signed)] : []),
    ...(lines.some(({ hedgedWith }) => hedgedWith)
      ? [textField('Hedged with', (row: HedgeLine) => row.hedgedWith ?? '')]
      : []),
  ]
}

/** A file of orders is read without the warnings, so it lists each order's stale inputs. */
export const hedgeSheet = (lines: HedgeLine[], currency: string): Sheet =>
  sheetOf(
    'Hedges',
    [...hedgeFields, textField('Stale inputs', staleWords), ...hedgeFieldsFor(lines).slice(hedgeFields.length)],
    lines,
    currency,
  )
