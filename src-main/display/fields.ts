// Tables that the window and the reports share. A field gives a real value for a spreadsheet, and its text for the eye.
import type { Sheet, SheetCell } from '../domain/sheets.ts'
import { money } from './format.ts'

export interface Field<Row> {
  title: string
  unit?: string
  /** An entry of the window's glossary. */
  term?: string
  /** Words are set left, and figures right. */
  words?: boolean
  value(row: Row): SheetCell
  text(row: Row): string
}

type MaybeNumber = number | null | undefined
type Head = Pick<Field<unknown>, 'unit' | 'term'>

export const textField = <Row>(title: string, of: (row: Row) => string): Field<Row> => ({
  title,
  words: true,
  value: of,
  text: of,
})

export const dateField = <Row>(title: string, of: (row: Row) => string): Field<Row> => ({
  title,
  words: true,
  value: (row) => ({ date: of(row) }),
  text: of,
})

export const numberField = <Row>(
  title: string,
  of: (row: Row) => MaybeNumber,
  format: (x: MaybeNumber) => string,
  head: Head = {},
): Field<Row> => ({
  title,
  ...head,
  value: (row) => of(row) ?? null,
  text: (row) => format(of(row)),
})

/** Makes fields of money. */
export const amountsIn =
  (currency: string) =>
  <Row>(title: string, of: (row: Row) => MaybeNumber, term?: string): Field<Row> =>
    numberField(title, of, money, { unit: currency, term })

export const sheetOf = <Row>(name: string, fields: Field<Row>[], rows: readonly Row[]): Sheet => ({
  name,
  rows: [
    fields.map(({ title, unit }) => (unit ? `${title} (${unit})` : title)),
    ...rows.map((row) => fields.map(({ value }) => value(row))),
  ],
})
