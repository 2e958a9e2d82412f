// An activity statement gives an instrument's multiplier, underlying and expiry in a table of their own.
import { symbolInDescription } from './corporate-actions.ts'
import { addColumn, cellOf, type Table } from './tables.ts'

/** Each field of a line, and the field of the instrument's own line that gives it. Its Type column holds the right. */
const FROM_INSTRUMENT = {
  multiplier: 'multiplier',
  underlyings: 'underlyings',
  expiry: 'expiry',
  strike: 'strike',
  right: 'category',
  optionCode: 'symbol',
}

/** Gives each line the terms of its future or its option. */
export function joinInstruments(tables: Table[]): void {
  const known = new Map<string, (field: string) => string>()
  for (const table of tables.filter(({ role }) => role === 'instruments'))
    for (const line of table.lines) {
      const cell = (field: string) => cellOf(table, line, field)
      if (/opt|fut|fop/i.test(cell('product')))
        for (const name of [cell('symbol'), cell('description')]) known.set(name, cell)
    }
  known.delete('')
  for (const table of tables.filter(({ role }) => role !== 'instruments' && role !== 'other')) {
    if (table.role === 'movements' && !/symbol|isin/i.test(table.map.symbol ?? ''))
      addColumn(table, 'symbol', (line) => symbolInDescription(cellOf(table, line, 'description')))
    for (const [field, source] of known.size > 0 ? Object.entries(FROM_INSTRUMENT) : [])
      if (!table.map[field]) addColumn(table, field, (line) => known.get(cellOf(table, line, 'symbol'))?.(source) ?? '')
  }
}
