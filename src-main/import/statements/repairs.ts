// Some brokers spread one event over two lines, or head their columns wrongly. These put that right before the lines are read.
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { isCurrencyCode } from '../cells/currencies.ts'
import { readOptionName } from '../cells/option-names.ts'
import { FIDELITY } from './brokers.ts'
import { sampleOf } from './columns.ts'
import { CUSIP } from './instruments.ts'
import type { SectionLine } from './section.ts'
import { cellOf, type Table } from './tables.ts'

/** Schwab and Fidelity remove the old shares of a reverse split under their CUSIP. That line takes the symbol of the day's other split line. */
function nameOldShares(table: Table): void {
  const cell = (line: SectionLine, field: string) => cellOf(table, line, field)
  const lines = table.lines.filter(
    (line) => /split/i.test(cell(line, 'side').slice(0, 20)) && !readOptionName(cell(line, 'symbol')),
  )
  for (const day of groupsOf(lines, (line) => cell(line, 'tradeDate'))) {
    const [old, named] = [true, false].map((isCusip) =>
      day.filter((line) => CUSIP.test(cell(line, 'symbol')) === isCusip),
    )
    if (old.length === 1 && named.length === 1)
      old[0].cells[table.headings.indexOf(table.map.symbol)] = cell(named[0], 'symbol')
  }
}

/** Schwab gives a cash merger's money on one line, and the shares that it paid for on another. */
function priceMergers(table: Table): void {
  const cell = (line: SectionLine, field: string) => cellOf(table, line, field)
  const lines = table.lines.filter((line) => /^cash merger/i.test(cell(line, 'side')))
  for (const pair of groupsOf(lines, (line) => `${cell(line, 'tradeDate')} ${cell(line, 'symbol')}`)) {
    const [paid, removed] = [pair.find((line) => cell(line, 'amount')), pair.find((line) => !cell(line, 'amount'))]
    if (pair.length === 2 && paid && removed)
      removed.cells[table.headings.indexOf(table.map.amount)] = cell(paid, 'amount')
  }
}

/** Fidelity has shipped the headings Quantity, Currency, Price over cells that hold the currency, the price and the quantity. */
function mendFidelityColumns(table: Table): void {
  const { quantity, currency, price } = table.map
  const cells = sampleOf(table, quantity)
  if (currency && price && cells.length > 0 && cells.every(isCurrencyCode))
    table.map = { ...table.map, currency: quantity, price: currency, quantity: price }
}

export function repair(table: Table, broker?: string): void {
  if (broker === FIDELITY) mendFidelityColumns(table)
  nameOldShares(table)
  priceMergers(table)
}
