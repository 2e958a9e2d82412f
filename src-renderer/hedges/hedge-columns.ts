// The screen's view of the hedge table: orders as they are placed, and their notionals in the book's currency.
import { hedgeFields } from '../../src-main/analyses/hedges/tables.ts'
import { moneyField, numberField, textField } from '../../src-main/display/fields.ts'
import { counted, exchangeQuote, plain, price, units } from '../../src-main/display/format.ts'
import { orderContracts, orderFor, orderInBookCurrency, type HedgeLine } from '../../src-main/domain/hedges.ts'
import { columnsOf, type Column } from '../ui/table.ts'

const shared = (...titles: string[]) => hedgeFields.filter(({ title }) => titles.includes(title))

function kindOf({ kind, multiplier }: HedgeLine): string {
  if (kind === 'currency') return 'Currency'
  return multiplier ? `Future, ${plain(multiplier)} units a contract` : ''
}

function orderText(line: HedgeLine): string {
  if (line.hedgedWith) return `In ${line.hedgedWith}`
  const [order, contracts] = [line.complete ? orderFor(line) : 0, orderContracts(line)]
  if (!order) return '–'
  const whole = contracts && Number.isInteger(contracts) && counted(Math.abs(contracts), 'contract')
  const size = whole || `${units(Math.abs(order))}${line.kind === 'currency' ? ` ${line.name}` : ''}`
  return `${order > 0 ? 'Buy' : 'Sell'} ${size}`
}

/** A column that would say nothing of these lines is left out. */
export function hedgeColumns(lines: HedgeLine[], bookCurrency: string): Column<HedgeLine>[] {
  const ifAny = <T>(applies: (line: HedgeLine) => unknown, field: T) => (lines.some(applies) ? [field] : [])
  const fields = [
    ...shared('Asset'),
    ...ifAny(kindOf, textField('Kind', kindOf)),
    { ...shared('Spot')[0], text: ({ kind, spot }: HedgeLine) => (kind === 'currency' ? exchangeQuote : price)(spot) },
    ...ifAny(
      ({ currency }) => currency !== bookCurrency,
      textField('Currency', (line: HedgeLine) => line.currency),
    ),
    ...shared('Optimal', '± error', 'Held'),
    ...ifAny(
      ({ delivered }) => delivered,
      numberField('Delivered', (line: HedgeLine) => line.delivered || null, units, {
        unit: 'units',
        term: 'delivered',
      }),
    ),
    { ...shared('Order')[0], unit: lines.some(kindOf) ? undefined : 'units', text: orderText },
    {
      ...moneyField('Order notional', (line: HedgeLine) => orderInBookCurrency(line, bookCurrency)),
      currency: () => bookCurrency,
    },
    ...shared('Spot’s date'),
  ]
  return [...columnsOf(fields, { sortable: true }), { title: 'Actions' }]
}
