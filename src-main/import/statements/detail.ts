// One trade can be listed as an order, as its executions, as the lots that it closed and in a summary. Only one of them is booked.
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import type { Row } from '../trades/row.ts'
import type { Role } from './tables.ts'

const quantityOf = (rows: Row[]) => sum(rows.map((row) => Math.abs(row.numberIfAny('quantity') ?? 0)))

function repeatedFills(rows: Row[]): [Row[], string][] {
  const at = (level: RegExp) => rows.filter((row) => level.test(row.text('detail')))
  const [orders, executions] = [at(/^order$/i), at(/^(trade|execution)$/i)]
  const followed = new Set(rows.filter((_, i) => /^(trade|execution)$/i.test(rows[i + 1]?.text('detail') ?? '')))
  // If only some orders list their executions, those follow their order.
  const isWhole = quantityOf(executions) >= quantityOf(orders) - 1e-9
  return [
    [
      orders.filter((order) => executions.length > 0 && (isWhole || followed.has(order))),
      'An order whose executions are listed too',
    ],
    [at(/lot|wash/i), 'A tax lot of a trade that is listed too'],
    [at(/summary/i), 'A summary of other lines'],
  ]
}

function repeatedParts(rows: Row[]): [Row[], string][] {
  const hasSummary = rows.some((row) => /^summary$/i.test(row.text('detail')))
  return [
    [
      rows.filter((row) => hasSummary && /^(lot|detail)$/i.test(row.text('detail'))),
      'A lot of a line that is listed too',
    ],
  ]
}

/** The lines that repeat others, each with the reason. */
export function repeatedLines(rows: Row[], role: Role): Map<Row, string> {
  const detailed = rows.filter((row) => row.text('detail'))
  const groups = groupsOf(detailed, (row) => `${row.text('account')}|${row.text('symbol')}`)
  const found = groups.flatMap(role === 'fills' ? repeatedFills : repeatedParts)
  return new Map(found.flatMap(([repeats, reason]) => repeats.map((row) => [row, reason] as const)))
}
