import type { Line } from '../grid/grid.ts'

export interface SectionLine extends Line {
  /** The account that a title above the line names. */
  account?: string
  /** The subheading above the line, such as "Bonds". */
  group?: string
  /** Set for a line that the file marks as a total or a note. */
  isSummary?: boolean
  /** The kind of instrument, for a line that is already known not to be modelled. */
  unmodelled?: string
}

/** One table of a statement. */
export interface Section {
  title: string
  /** The account of the whole table, which matters if it has no lines. */
  account?: string
  headings: string[]
  lines: SectionLine[]
}

/** A statement's tables, whatever its format, and what it says of itself outside them. */
export interface StatementFile {
  sections: Section[]
  /** Lines of one cell that are not the title of a table. */
  remarks: Line[]
  /** The titles, subheadings and remarks, in order. */
  texts: string[]
  broker?: string
  /** Set if the format names each table, so that the title alone says what it holds. */
  isTitled?: boolean
  /** The last day that the statement covers. */
  asOf?: string
  /** The currency of cash amounts, where that is the account's and not the line's. */
  baseCurrency?: string
  delimiter: string
}
