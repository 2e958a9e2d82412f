import type { Reading } from '../../domain/import.ts'
import type { Findings } from '../findings.ts'
import type { Row } from '../trades/row.ts'
import type { StatementFile } from './section.ts'
import type { Table } from './tables.ts'

/** What the reading of a line depends on, besides its own cells. */
export interface LineContext {
  file: StatementFile
  table: Table
  reading: Reading
  findings: Findings
  /** Whether the table lists orders, some of which may not have been filled. */
  isOrderList: boolean
  note(row: Row, code: string, message: string): void
}
