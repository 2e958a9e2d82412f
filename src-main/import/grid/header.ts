import { meaningOf, type Word } from '../cells/headings.ts'
import type { Grid, Line } from './grid.ts'

/** The header must be within this many lines of the top. */
const SEARCHED_LINES = 60

/** The line that names a file's columns. */
export interface Header extends Line {
  meanings: (Word | undefined)[]
  /** The lines above the header. */
  titles: Line[]
}

/** Finds the line with the most headings that `meaning` recognises. The first such line wins a tie. */
export function findHeader({ head }: Grid, meaning: (label: string) => unknown = meaningOf): Header {
  const scores = head.slice(0, SEARCHED_LINES).map(({ cells }) => cells.filter(meaning).length)
  const index = scores.indexOf(Math.max(...scores))
  return { ...head[index], meanings: head[index].cells.map(meaningOf), titles: head.slice(0, index) }
}

/** The column index of the first of `words` that the header has, or −1. */
export const indexOf = ({ meanings }: Header, ...words: Word[]): number =>
  words.map((word) => meanings.indexOf(word)).find((index) => index >= 0) ?? -1

/** Whether a line is data: below the header, and not a repeat of it, as happens in concatenated files. */
export const isBelow = (header: Line, { line, cells }: Line): boolean =>
  line > header.line && !header.cells.every((heading, i) => heading === (cells[i] ?? ''))
