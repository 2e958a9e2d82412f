import { meaningOf, type Word } from './cells/headings.ts'
import type { Grid, Line } from './grid.ts'

/** Titles above the headings run to no more than this. */
const SEARCHED_LINES = 60

/** The line that names a file's columns. */
export interface Header extends Line {
  meanings: (Word | undefined)[]
  /** The lines above it. */
  titles: Line[]
}

/** The line with the most headings that `meaning` knows; the first of them, in a tie. */
export function findHeader({ head }: Grid, meaning: (label: string) => unknown = meaningOf): Header {
  const scores = head.slice(0, SEARCHED_LINES).map(({ cells }) => cells.filter(meaning).length)
  const index = scores.indexOf(Math.max(...scores))
  return { ...head[index], meanings: head[index].cells.map(meaningOf), titles: head.slice(0, index) }
}

/** Where the first of these words to be found stands, or −1. */
export const indexOf = ({ meanings }: Header, ...words: Word[]): number =>
  words.map((word) => meanings.indexOf(word)).find((index) => index >= 0) ?? -1

/** Files joined end to end repeat their headings. */
export const isBelow = (header: Line, { line, cells }: Line): boolean =>
  line > header.line && !header.cells.every((heading, i) => heading === (cells[i] ?? ''))
