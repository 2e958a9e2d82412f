import type { InputError } from '../../../src-engine/base/input.ts'
import { TRADE_FIELDS } from '../../domain/trade-fields.ts'
import { fromPercent, isErrorCell, isMissing, readNumber, withoutPercent, type Decimal } from '../cells/numbers.ts'
import { LineError } from '../line-error.ts'

/** Several assets, strikes or weights share a cell, as "A | B". */
export const splitList = (text: string): string[] =>
  (text.match(/(?:\\[\\|]|[^|])+/g) ?? []).map((item) =>
    item
      .trim()
      .normalize()
      .replace(/\\([\\|])/g, '$1'),
  )

export const joinList = (items: unknown[]): string =>
  items.map((item) => String(item).replace(/[\\|]/g, '\\$&')).join(' | ')

/** Reads the text of a date field. Each column may write its dates in its own way. */
export type DateReader = (field: string, text: string) => string | undefined

/**
 * One line of a trade file, read by field. An empty cell gives undefined, and an unreadable one throws an error that
 * names the field.
 */
export class Row {
  readonly line: number
  readonly text: (field: string) => string
  readonly #decimal: Decimal
  readonly #parseDate: DateReader

  constructor(line: number, text: Row['text'], decimal: Decimal, parseDate: DateReader) {
    this.line = line
    this.text = text
    this.#decimal = decimal
    this.#parseDate = parseDate
  }

  refusal(field: string, message: string): InputError {
    return new LineError(`Line ${this.line}, ${TRADE_FIELDS[field] ?? field}: ${message}.`)
  }

  /** Parses a field. `parse` returns undefined for invalid text, and `expected` describes valid text in the error. */
  read<Value>(field: string, expected: string, parse: (text: string) => Value | undefined): Value | undefined {
    const text = this.text(field)
    if (text === '') return undefined
    if (isErrorCell(text)) throw this.refusal(field, `holds the error ${text}, not ${expected}`)
    if (isMissing(text)) return undefined
    const value = parse(text)
    if (value === undefined) throw this.refusal(field, `"${text}" is not ${expected}`)
    return value
  }

  number(field: string): number | undefined {
    return this.read(field, 'a number', (text) => this.#parseNumber(text))
  }

  /** A figure that only checks the others, so that an unreadable one does no harm. */
  numberIfAny(field: string): number | undefined {
    return this.text(field) ? this.#parseNumber(this.text(field)) : undefined
  }

  /** A cell that should hold a name. A dash or the like is empty, but NA and NAN can be tickers. */
  name(field: string): string {
    const text = this.text(field)
    if (text && isErrorCell(text)) throw this.refusal(field, `holds the error ${text}`)
    return /^([-–—.]+|n\/a)$/i.test(text) ? '' : text.normalize()
  }

  multiplier(): number | undefined {
    // thinkorswim writes a future's multiplier as 1/50.
    const stated = this.read('multiplier', 'a number', (text) => this.#parseNumber(text.replace(/^1\//, '')))
    if (stated !== undefined && stated <= 0) throw this.refusal('multiplier', 'must be above 0')
    return stated
  }

  /** Reads a decimal, or a percentage with a percent sign. */
  ratio(field: string): number | undefined {
    return this.read(field, 'a number', (text) => {
      const value = this.#parseNumber(withoutPercent(text))
      return value && text !== withoutPercent(text) ? fromPercent(value) : value
    })
  }

  numbers(field: string): number[] | undefined {
    return this.read(field, 'a list of numbers, such as 90 | 95', (text) => {
      const values = splitList(text).map((item) => this.#parseNumber(item))
      return values.every((value) => value !== undefined) ? values : undefined
    })
  }

  date(field: string): string | undefined {
    return this.read(field, 'a date', (text) => this.#parseDate(field, text))
  }

  flag(field: string): boolean | undefined {
    return this.read(field, 'yes or no', (text) =>
      /^(y|yes|true|1)$/i.test(text) ? true : /^(n|no|false|0)$/i.test(text) ? false : undefined,
    )
  }

  #parseNumber(text: string): number | undefined {
    return readNumber(text, this.#decimal)
  }
}
