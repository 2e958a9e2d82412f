// Chooses which of a file's tables to book. The others repeat them, or hold no trades.
import { InputError } from '../../../src-engine/base/input.ts'
import type { ColumnChoice, Mapping, Reading } from '../../domain/import.ts'
import { BROKER_FIELDS } from '../../domain/trade-fields.ts'
import { plain } from '../cells/headings.ts'
import { mapColumns, signatureOf, UnmappedFieldError, type SavedMappings } from '../trades/mapping.ts'
import { ORE } from './brokers.ts'
import { withEvidentColumns } from './columns.ts'
import type { StatementFile } from './section.ts'
import { tableOf, type Role, type Table } from './tables.ts'

/** `headings` and `map` are those of the main table, which the user can map by hand. */
export interface ChosenTables extends ColumnChoice {
  tables: Table[]
  unusedHeadings: string[]
  isUsed(table: Table): boolean
  reasonFor(table: Table): string
  /** Throws if there is nothing to book. */
  check(): void
}

const REASONS: Record<Role, string> = {
  orders: 'An order; the executions are booked instead',
  fills: 'A fill, in a file that is read as positions',
  movements: 'A transfer or a corporate action, in a file that is read as positions',
  positions: 'A position, in a file that is read as fills',
  instruments: 'Describes an instrument',
  other: 'In a table that holds no trades',
}

const only = (map: Mapping, keep: (field: string, heading: string) => unknown): Mapping =>
  Object.fromEntries(Object.entries(map).filter(([field, heading]) => keep(field, heading)))

export function chooseTables(file: StatementFile, reading: Reading, remembered: SavedMappings = {}): ChosenTables {
  const { sections, broker } = file
  const isKnown = broker && broker !== ORE
  const tables = sections.map((section) => {
    const headings = section.headings.filter(Boolean)
    const has = (heading: string) => heading === '' || headings.some((one) => plain(one) === plain(heading))
    const given = sections.length === 1 ? reading.map : only(reading.map ?? {}, (_, heading) => has(heading))
    // Release 0.1.0 saved its own guesses at a broker's columns, which would hide the right ones.
    const map = mapColumns(headings, broker ? undefined : remembered[signatureOf(headings)], given)
    const kept = isKnown ? only(map, (field) => BROKER_FIELDS.includes(field) || given?.[field]) : map
    return tableOf(section, broker ? kept : withEvidentColumns(section, kept, given ?? {}), file, reading.statement)
  })

  const has = (role: Role) => tables.some((table) => table.role === role)
  const [hasFills, hasPositions] = [has('fills') || has('orders'), has('positions')]
  // With one kind of table, the user's word says what it is. With both, it chooses between them.
  if (reading.statement && hasFills !== hasPositions)
    for (const table of tables) if (table.role === (hasFills ? 'fills' : 'positions')) table.role = reading.statement
  const wanted = hasFills && hasPositions ? reading.statement : undefined
  const roles: Role[] = [
    ...(wanted === 'positions' ? [] : ([has('fills') ? 'fills' : 'orders', 'movements'] as const)),
    ...(wanted === 'fills' ? [] : (['positions'] as const)),
  ]
  const isUsed = ({ role }: Table) => roles.includes(role)
  const largest = (some: Table[]) => some.toSorted((a, b) => b.lines.length - a.lines.length)[0]
  const main = largest(tables.filter(isUsed)) ?? largest(tables)
  const [headings, map] = [main?.headings.filter(Boolean) ?? [], main?.map ?? {}]
  return {
    ...{ tables, headings, map, isUsed },
    unusedHeadings: broker ? [] : headings.filter((heading) => !Object.values(map).includes(heading)),
    reasonFor: ({ role, title }) =>
      role === 'other' && title
        ? `In the section “${title.slice(0, 60)}”, which holds no trades of its own`
        : REASONS[role],
    check() {
      const isClosedLots = [/acquired|opened/, /sold|closed|disposed/].every((word) =>
        headings.some((one) => word.test(plain(one)) && /date/.test(plain(one))),
      )
      if (isClosedLots && !reading.statement)
        throw new InputError(
          'It is a report of realized gains, whose lots are closed. Import the account’s transactions or its positions.',
        )
      if (tables.some(isUsed)) return
      if (broker && tables.length !== 1)
        throw new InputError(`It is a statement from ${broker}, but has no section of trades or positions.`)
      throw new UnmappedFieldError(
        `No column is mapped to the ${map.quantity ? 'symbol or the underlying' : 'quantity'}.`,
      )
    },
  }
}
