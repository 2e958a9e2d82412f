import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { meaningOf, type Word } from '../cells/headings.ts'
import { isMissing, looksLikeNumber } from '../cells/numbers.ts'
import type { Body } from './body.ts'

/** The indices of one column of closes and of its date column. */
export interface CloseColumn {
  column: number
  dateColumn: number
  /** The series' name in the header, without any word such as "Close". */
  name?: string
}

export interface Columns {
  closes: CloseColumn[]
  /** In a long-format file, the column that names each line's asset. */
  symbolColumn?: number
  hasAdjusted: boolean
}

/** In order of preference. */
const CLOSES: Word[] = ['close', 'price', 'adjusted']
const FIELDS: (Word | undefined)[] = [...CLOSES, 'open', 'range', 'other', 'bid', 'ask', 'quantity']

/** Splits a heading into a field and a series name: "Close", "AAPL.Close" and "Close AAPL" all name a close. */
function splitHeading(label: string): { field?: Word; seriesName?: string } {
  const whole = meaningOf(label)
  if (FIELDS.includes(whole)) return { field: whole }
  for (const { index } of label.slice(0, 100).matchAll(/[ ._:-]/g)) {
    const [before, after] = [label.slice(0, index), label.slice(index + 1)]
    for (const [field, seriesName] of [
      [meaningOf(after), before],
      [meaningOf(before), after],
    ] as const) {
      const isPrice = field === 'close' || field === 'adjusted' || field === 'open' || field === 'range'
      if (isPrice || /^volume$/i.test(after))
        return { field, seriesName: seriesName.replace(/^[ ._:-]+|[ ._:-]+$/g, '') }
    }
  }
  return { seriesName: label }
}

/** Finds the closes from the headings where they name them, and otherwise takes every column of numbers. */
export function findColumns({ grid, header, sample }: Body, adjusted = false): Columns {
  const columns = range(Math.max(...sample.map(({ cells }) => cells.length)))
  const count = (column: number, test: (text: string) => boolean) =>
    sample.filter(({ cells }) => test(cells[column] ?? '')).length
  const labelsOf = (column: number) => header.map(({ cells }) => cells[column] ?? '').filter(Boolean)
  const fields = columns.map((column) => labelsOf(column).map((label) => splitHeading(label).field))

  // In a large file, a short series can fall between the sampled lines.
  const mayHoldPrices = (column: number) =>
    sample.some(({ cells }) => looksLikeNumber(cells[column] ?? '')) ||
    (grid.isPartlySampled && labelsOf(column).length > 0 && count(column, isMissing) === sample.length)

  const dateColumns = columns.filter((column) => count(column, looksLikeDate) > count(column, Boolean) / 2)
  const closes = dateColumns.flatMap((dateColumn, i) => {
    // Prices come after their date column. With a single date column, earlier columns count too if they have a
    // heading; one without is a row index.
    const before = dateColumns.length > 1 ? [] : range(dateColumn).filter((column) => labelsOf(column).length > 0)
    const numeric = [...before, ...columns.slice(dateColumn + 1, dateColumns[i + 1])].filter(mayHoldPrices)
    const wanted: Word[] = adjusted ? ['adjusted', ...CLOSES] : CLOSES
    const chosen =
      wanted
        .map((word) => numeric.filter((column) => fields[column].includes(word)))
        .find((found) => found.length > 0) ??
      numeric.filter(
        (column) => !fields[column].some(Boolean) && !labelsOf(column).some((label) => meaningOf(label) === 'symbol'),
      )
    return chosen.map((column): CloseColumn => {
      const namesIn = (labels: string[]) =>
        labels
          .map((label) => splitHeading(label).seriesName)
          .filter((seriesName) => seriesName && !/^\d+[.,]\d+$/.test(seriesName))
      // A market data terminal may put the ticker above the dates, and only the field name above the prices.
      const aboveDates = labelsOf(dateColumn).filter((label) => !meaningOf(label) && !/date|time/i.test(label))
      const mayNameAboveDates = dateColumns.length > 1 || labelsOf(column).length === 0
      return {
        column,
        dateColumn,
        name: namesIn([...(mayNameAboveDates ? aboveDates : []), ...labelsOf(column)]).at(-1),
      }
    })
  })
  if (closes.length === 0) throw new InputError('The file has no column of closing prices.')

  const symbolColumn = columns.find(
    (column) => labelsOf(column).some((label) => meaningOf(label) === 'symbol') && !dateColumns.includes(column),
  )
  const hasAdjusted = fields.flat().includes('adjusted') && fields.flat().includes('close')
  return { closes, symbolColumn: closes.length === 1 ? symbolColumn : undefined, hasAdjusted }
}
