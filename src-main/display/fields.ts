// Table columns that the window, the reports and the exported files share.
import type { Money } from '../domain/money.ts'
import type { Sheet, SheetCell } from '../domain/sheets.ts'
import { money, price, type MaybeNumber } from './format.ts'

export interface Field<Row> {
  title: string
  /** The heading in an exported file, where a release has fixed one that differs from `title`. */
  fileHeading?: string
  /** For a field with a `currency`, the part of the unit that follows the currency, such as "/unit". */
  unit?: string
  currency?(row: Row): string | undefined
  /** An entry of the window's glossary. */
  term?: string
  /** True for text, which is aligned left. Numbers are aligned right. */
  words?: boolean
  /** The number, date or text that a spreadsheet gets. */
  value(row: Row): SheetCell
  /** The formatted text that a reader sees. */
  text(row: Row): string
}

type FieldOptions = Pick<Field<unknown>, 'unit' | 'term' | 'fileHeading'>

export const textField = <Row>(title: string, of: (row: Row) => string, options: FieldOptions = {}): Field<Row> => ({
  title,
  ...options,
  words: true,
  value: of,
  text: of,
})

export const dateField = <Row>(title: string, of: (row: Row) => string): Field<Row> => ({
  ...textField(title, of),
  value: (row) => ({ date: of(row) }),
})

export const numberField = <Row>(
  title: string,
  of: (row: Row) => MaybeNumber,
  format: (x: MaybeNumber) => string,
  options: FieldOptions = {},
): Field<Row> => ({
  title,
  ...options,
  value: (row) => of(row) ?? null,
  text: (row) => format(of(row)),
})

export const moneyField = <Row>(
  title: string,
  of: (row: Row) => Money | null | undefined,
  options: FieldOptions = {},
): Field<Row> => ({
  ...numberField(title, (row: Row) => of(row)?.amount, money, options),
  currency: (row) => of(row)?.currency,
})

/** A price or a risk for one unit of a contract, in the currency of its row. */
export const perUnitField = <Row extends { currency: string }>(
  title: string,
  of: (row: Row) => MaybeNumber,
  options: FieldOptions = {},
  format = price,
): Field<Row> => ({ ...numberField(title, of, format, { unit: '/unit', ...options }), currency: (row) => row.currency })

/**
 * Puts each field's currency into its unit. A field whose rows are in several currencies is followed by a column that
 * names them. A field with no amount takes the currency of the other fields, or else `fallback`.
 */
export function withCurrencies<Row, Column extends Pick<Field<Row>, 'title' | 'unit' | 'currency'>>(
  fields: readonly Column[],
  rows: readonly Row[],
  fallback?: string,
): (Column | Field<Row>)[] {
  const found = fields.map(({ currency }) => [...new Set(rows.flatMap((row) => currency?.(row) ?? []))])
  const needsPrefix =
    found.filter(({ length }) => length > 1).length > 1 || fields.some(({ title }) => title === 'Currency')
  return fields.flatMap((field, i): (Column | Field<Row>)[] => {
    const { title, unit = '', currency } = field
    if (!currency) return [field]
    if (found[i].length > 1)
      return [
        { ...field, unit: unit.replace('/', 'per ') },
        textField(needsPrefix ? `${title}, currency` : 'Currency', (row: Row) => currency(row) ?? ''),
      ]
    const shared = found[i][0] ?? found.flat()[0] ?? fallback
    return [{ ...field, unit: shared && shared + unit }]
  })
}

/** `currency` labels the money columns of a table that has no amounts. */
export function sheetOf<Row>(name: string, fields: Field<Row>[], rows: readonly Row[], currency?: string): Sheet {
  const columns = withCurrencies(fields, rows, currency)
  return {
    name,
    rows: [
      columns.map(({ title, fileHeading = title, unit }) => (unit ? `${fileHeading} (${unit})` : fileHeading)),
      ...rows.map((row) => columns.map(({ value }) => value(row))),
    ],
  }
}
