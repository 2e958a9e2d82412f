import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { meaningOf, type Word } from '../cells/headings.ts'
import { isMissing, looksLikeNumber } from '../cells/numbers.ts'
import type { Body } from './body.ts'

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
  hasAdjusted: boolean
}

/** The most wanted first. */
const CLOSES: Word[] = ['close', 'price', 'adjusted']
const FIELDS: (Word | undefined)[] = [...CLOSES, 'open', 'range', 'other', 'bid', 'ask', 'quantity']

/** A heading's field and its owner: "Close", "AAPL.Close" and "Close AAPL" all name a close. */
function parted(label: string): { field?: Word; owner?: string } {
  const whole = meaningOf(label)
  if (FIELDS.includes(whole)) return { field: whole }
  for (const { index } of label.slice(0, 100).matchAll(/[ ._:-]/g)) {
    const [before, after] = [label.slice(0, index), label.slice(index + 1)]
    for (const [field, owner] of [
      [meaningOf(after), before],
      [meaningOf(before), after],
    ] as const) {
      const isPrice = field === 'close' || field === 'adjusted' || field === 'open' || field === 'range'
      if (isPrice || /^volume$/i.test(after)) return { field, owner: owner.replace(/^[ ._:-]+|[ ._:-]+$/g, '') }
    }
  }
  return { owner: label }
}

/** Finds the closes from the headings where they name them, and otherwise takes every column of numbers. */
export function findColumns({ grid, header, sample }: Body, adjusted = false): Columns {
  const columns = range(Math.max(...sample.map(({ cells }) => cells.length)))
  const count = (column: number, test: (text: string) => boolean) =>
    sample.filter(({ cells }) => test(cells[column] ?? '')).length
  const labelsOf = (column: number) => header.map(({ cells }) => cells[column] ?? '').filter(Boolean)
  const fields = columns.map((column) => labelsOf(column).map((label) => parted(label).field))

  // In a long file, a brief series can fall between the lines sampled.
  const mayHoldPrices = (column: number) =>
    sample.some(({ cells }) => looksLikeNumber(cells[column] ?? '')) ||
    (grid.isPartlySampled && labelsOf(column).length > 0 && count(column, isMissing) === sample.length)

  const dateColumns = columns.filter((column) => count(column, looksLikeDate) > count(column, Boolean) / 2)
  const closes = dateColumns.flatMap((dateColumn, i) => {
    // Prices follow their dates. Before a file's only dates they count too, if headed: an unheaded column there is an index.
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
      const ownersIn = (labels: string[]) =>
        labels.map((label) => parted(label).owner).filter((owner) => owner && !/^\d+[.,]\d+$/.test(owner))
      // A terminal may put the ticker above the dates, and nothing but the field above the prices.
      const aboveDates = labelsOf(dateColumn).filter((label) => !meaningOf(label) && !/date|time/i.test(label))
      const alone = dateColumns.length > 1 || labelsOf(column).length === 0
      return { column, dateColumn, name: ownersIn([...(alone ? aboveDates : []), ...labelsOf(column)]).at(-1) }
    })
  })
  if (closes.length === 0) throw new InputError('It has no column of closing prices.')

  const symbolColumn = columns.find(
    (column) => labelsOf(column).some((label) => meaningOf(label) === 'symbol') && !dateColumns.includes(column),
  )
  const hasAdjusted = fields.flat().includes('adjusted') && fields.flat().includes('close')
  return { closes, symbolColumn: closes.length === 1 ? symbolColumn : undefined, hasAdjusted }
}
