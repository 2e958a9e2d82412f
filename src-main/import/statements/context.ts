import type { Reading } from '../../domain/import.ts'
import { TEMPLATE_FIELDS } from '../../domain/trade-fields.ts'
import { plain } from '../cells/headings.ts'
import type { Findings } from '../findings.ts'
import type { Entry } from '../trades/entry.ts'
import type { Row } from '../trades/row.ts'
import type { Action } from './actions.ts'
import type { Instrument } from './instruments.ts'
import { onceFor } from './repeats.ts'
import type { StatementFile } from './section.ts'
import type { Table } from './tables.ts'

const ACTION_FIELDS = ['event', 'side', 'category', 'codes', 'openClose']
const INSTRUMENT_FIELDS = ['symbol', 'optionCode', 'underlyings', 'right', 'strike', 'expiry']
const DEAL_FIELDS = ['reference', 'side', 'quantity', 'price', 'tradeDate', 'account', 'fees']

/** What the reading of a line depends on, besides its own cells. */
export function contextOf(file: StatementFile, table: Table, reading: Reading, findings: Findings, rows: Row[]) {
  const mapped = (fields: string[]) => fields.filter((field) => table.map[field])
  const hasSign = (field: string, sign: number) =>
    rows.some((row) => row.numberIfAny('quantity') && Math.sign(row.numberIfAny(field) ?? 0) === sign)
  const contractFields = Object.keys(TEMPLATE_FIELDS).filter((field) => !DEAL_FIELDS.includes(field))
  return {
    ...{ file, table, reading, findings },
    /** Each field's heading, in plain form. */
    headings: Object.fromEntries(Object.entries(table.map).map(([field, heading]) => [field, plain(heading)])),
    /** Whether the table lists orders, some of which may not have been filled. */
    isOrderList: table.role === 'orders' || rows.some((row) => /fill|execut|working/i.test(row.text('status'))),
    /** Whether only the cash shows the side: no quantity is negative, and the amounts have both signs. */
    isSignedByCash:
      table.role === 'fills' &&
      !file.broker &&
      hasSign('amount', 1) &&
      hasSign('amount', -1) &&
      !hasSign('quantity', -1),
    note: ({ line }: Row, code: string, message: string) => findings.note(code, message, `line ${line}`),
    action: onceFor<Action | undefined>(mapped(ACTION_FIELDS)),
    instrument: onceFor<Instrument | undefined>(mapped(INSTRUMENT_FIELDS)),
    contract: onceFor<Entry>(mapped([...INSTRUMENT_FIELDS, ...contractFields])),
  }
}

export type LineContext = ReturnType<typeof contextOf>
