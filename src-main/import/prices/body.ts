import { range } from '../../../src-engine/numerics/arrays.ts'
import { daysBetween } from '../../domain/dates.ts'
import { fromSerial, looksLikeDate } from '../cells/dates.ts'
import { meaningOf } from '../cells/headings.ts'
import { isErrorCell, lacksValue, looksLikeNumber, withoutPercent } from '../cells/numbers.ts'
import { Findings } from '../findings.ts'
import { noteErrorCells, refusalWith } from '../formats/error-cells.ts'
import type { Grid, Line } from '../grid/grid.ts'

/** The lines of a price history that hold dated prices, and the lines above and below them. */
export interface Body {
  grid: Grid
  header: Line[]
  footer: Line[]
  sample: Line[]
  holds(line: Line): boolean
}

/**
 * Whether a line has a date and either a number or a missing-value mark. A line such as "Start date, 1/1/2000" has
 * neither.
 */
function isDatedPrice({ cells }: Line): boolean {
  const date = cells.findIndex(looksLikeDate)
  if (date < 0) return false
  const after = cells.slice(date + 1)
  return (
    cells.some(
      (cell, i) => i !== date && (looksLikeNumber(withoutPercent(cell)) || (cell !== '' && lacksValue(cell))),
    ) ||
    (date === 0 && after.length > 0 && !after.some(Boolean))
  )
}

/**
 * Finds the columns of Excel serial dates, which look like prices. They need a date heading, or steady steps of at
 * most 31 days.
 */
function serialColumns({ head }: Grid): number[] {
  return range(Math.max(...head.map(({ cells }) => cells.length))).filter((column) => {
    const texts = head.map(({ cells }) => cells[column] ?? '').filter(Boolean)
    const dates = texts.map(fromSerial).filter((date) => date !== undefined)
    if (dates.length === 0 || texts.filter(looksLikeDate).length >= dates.length) return false
    if (texts.some((text) => meaningOf(text) === 'date') && !texts.some((text) => /^\d{1,3}$/.test(text))) return true
    const gaps = dates.slice(1).map((date, i) => daysBetween(dates[i], date))
    const isMonotonic = (sign: number) => gaps.every((gap) => sign * gap > 0 && sign * gap <= 31)
    const hasOtherDates = head.some(isDatedPrice)
    return (
      !hasOtherDates &&
      gaps.length > 0 &&
      dates[0] > '1927' &&
      dates.length > texts.length / 2 &&
      (isMonotonic(1) || isMonotonic(-1))
    )
  })
}

function withSerialsAsDates(grid: Grid): Grid {
  const serial = serialColumns(grid)
  if (serial.length === 0) return grid
  return grid.map(({ line, cells }) => ({
    line,
    cells: cells.map((text, column) => (serial.includes(column) && fromSerial(text)) || text),
  }))
}

export function findBody(written: Grid): Body {
  const grid = withSerialsAsDates(written)
  const { head, tail } = grid
  let first = head.findIndex(isDatedPrice)
  if (first < 0) {
    const errors = new Findings()
    for (const line of head) noteErrorCells(line, line.cells.keys(), errors)
    throw refusalWith(errors, 'No line has a date (such as 2024-03-15) and a price.')
  }
  let end = tail.findLastIndex(isDatedPrice) + 1 || tail.length
  // A dated line next to the data is part of the data, even if its price is unreadable or its date is an error.
  const dateColumn = head[first].cells.findIndex(looksLikeDate)
  const isDated = ({ cells }: Pick<Line, 'cells'> = { cells: [] }) =>
    (cells.length > 1 && looksLikeDate(cells[dateColumn] ?? '')) ||
    (isErrorCell(cells[dateColumn] ?? '') && cells.every((cell) => lacksValue(cell) || /^[^\p{L}]+$/u.test(cell)))
  while (isDated(head[first - 1])) first--
  while (isDated(tail[end])) end++
  const header = head.slice(0, first)
  const repeatsHeader = ({ cells }: Line) =>
    header.some((one) => one.cells[0] === cells[0] && one.cells.join() === cells.join())
  const holds = (one: Line) => one.line >= head[first].line && one.line <= tail[end - 1].line && !repeatsHeader(one)
  return {
    grid,
    header,
    footer: tail.slice(end),
    sample: [head[first], ...grid.sample.filter(holds), tail[end - 1]],
    holds,
  }
}
