import { InputError } from '../../src-engine/input.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { looksLikeDate } from './dates.ts'
import { looksLikeNumber } from './numbers.ts'
import type { Table } from './table.ts'

/** Where one column of closes and its dates are. */
export interface CloseColumn {
  column: number
  dateColumn: number
  /** What the header calls it, besides "Close". */
  name?: string
}

export interface Columns {
  closes: CloseColumn[]
  /** In a long file, the column that says whose price each line is. */
  symbolColumn?: number
}

/** Headings of a closing price, the most wanted first. */
const CLOSES = [
  /^(close|closing|close (last|price)|closing price|last|last price|px last|settle|settlement|schluss|schlusskurs)$/,
  /^(price|value|level|nav)$/,
  /^adj(usted)? ?close$/,
]
const OTHER_FIELDS =
  /^(px |adj )?(open|high|low|bid|ask|vol|volume|open ?int(erest)?|turnover|change|chg|return|dividends?|(stock )?splits?|capital gains|id|index|row|no)( price)?$/
const SYMBOL = /^(symbol|ticker|name|asset|series|security|instrument|code|ric|isin)$/
const TENOR = /^\d+(\.\d+)? ?(mo|m|months?|yr|y|years?|wk|w|weeks?)$/

const SAMPLED_LINES = 400

/** "Adj. Close*" and "adj_close" both become "adj close". */
const plain = (label: string) =>
  label
    .replace(/\(.*\)/, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()

const closeRank = (label: string) => CLOSES.findIndex((pattern) => pattern.test(plain(label)))
const isField = (label: string) => closeRank(label) >= 0 || OTHER_FIELDS.test(plain(label))

function refuseOtherKinds(labels: string[]): void {
  const hint = 'Only price histories can be imported.'
  if (labels.some((label) => /\bstrike\b/.test(plain(label))))
    throw new InputError(`It holds options, by its Strike column. ${hint}`)
  if (labels.filter((label) => TENOR.test(plain(label))).length > 1)
    throw new InputError(`It holds a yield curve. ${hint}`)
}

/** Finds the closes from the headings where they name them, and otherwise takes every column of numbers. */
export function findColumns({ header, body }: Table): Columns {
  const stride = Math.ceil(body.length / SAMPLED_LINES)
  const sample = body.filter((_, i) => i % stride === 0 || i === body.length - 1)
  const columns = range(Math.max(...sample.map(({ cells }) => cells.length)))
  const count = (column: number, test: (text: string) => boolean) =>
    sample.filter(({ cells }) => test(cells[column] ?? '')).length
  const labelsOf = (column: number) => header.map(({ cells }) => cells[column] ?? '').filter(Boolean)
  refuseOtherKinds(header.flatMap(({ cells }) => cells))

  const dateColumns = columns.filter((column) => count(column, looksLikeDate) > count(column, Boolean) / 2)
  const closes = dateColumns.flatMap((dateColumn, i) => {
    // Prices follow their dates. Before a file's only dates they count too, if headed: an unheaded column there is an index.
    const before = dateColumns.length > 1 ? [] : range(dateColumn).filter((column) => labelsOf(column).length > 0)
    const numeric = [...before, ...columns.slice(dateColumn + 1, dateColumns[i + 1])].filter(
      (column) => count(column, looksLikeNumber) > 0,
    )
    const headed = CLOSES.map((_, rank) =>
      numeric.filter((column) => labelsOf(column).some((label) => closeRank(label) === rank)),
    )
    const chosen =
      headed.find((found) => found.length > 0) ?? numeric.filter((column) => !labelsOf(column).some(isField))
    return chosen.map((column): CloseColumn => {
      // A terminal may put the ticker above the dates, and nothing above the prices.
      const labels =
        labelsOf(column).length > 0
          ? labelsOf(column)
          : labelsOf(dateColumn).filter((label) => !/date|time/i.test(label))
      return {
        column,
        dateColumn,
        name: labels.filter((label) => !isField(label) && !/^\d+[.,]\d+$/.test(label)).at(-1),
      }
    })
  })
  if (closes.length === 0) throw new InputError('It has no column of closing prices.')

  const symbolColumn = columns.find(
    (column) => labelsOf(column).some((label) => SYMBOL.test(plain(label))) && !dateColumns.includes(column),
  )
  return { closes, symbolColumn: closes.length === 1 ? symbolColumn : undefined }
}
