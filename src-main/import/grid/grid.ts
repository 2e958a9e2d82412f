import { InputError } from '../../../src-engine/base/input.ts'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { Column } from '../cells/column.ts'

export interface Line {
  /** The line or row number, from 1. */
  line: number
  cells: string[]
}

/** Calls `visit` on each non-empty line of one piece of a file, in order. */
export type Walk = (visit: (line: Line) => void) => void

/** The number of lines kept from each end of the file. At least as many are sampled from its whole length. */
const SAMPLE_LINES = 400
/** A large file is cut into pieces of about this many characters, and only some of them are sampled. */
export const PIECE_SIZE = 2 ** 20
const SAMPLED_PIECES = 6
/** The limit on the number of cells in the columns that a reader takes. */
const MAX_CELLS = 16_000_000

/** A file's cells as text. A reader chooses its columns from a sample and loads only those, which saves memory. */
export class Grid {
  readonly head: Line[] = []
  readonly tail: Line[] = []
  /** Lines sampled evenly over the file. */
  readonly sample: Line[] = []
  readonly isPartlySampled: boolean
  readonly #pieces: Walk[]
  /** The cell delimiter. A workbook counts as comma-separated. */
  readonly delimiter: string
  /** Describes the format, such as "UTF-8 text, separated by commas". */
  readonly form: string
  readonly warnings: Warning[]

  constructor(pieces: Walk[], about: Pick<Grid, 'delimiter' | 'form' | 'warnings'>) {
    this.#pieces = pieces
    this.delimiter = about.delimiter
    this.form = about.form
    this.warnings = about.warnings
    let [count, stride] = [0, 1]
    const sampled = pieces.filter(
      (_, i) => i % Math.ceil(pieces.length / SAMPLED_PIECES) === 0 || i >= pieces.length - 2,
    )
    for (const walk of sampled)
      walk((line) => {
        if (count < SAMPLE_LINES) this.head.push(line)
        if (this.tail.push(line) === 2 * SAMPLE_LINES) this.tail.splice(0, SAMPLE_LINES)
        if (count++ % stride !== 0 || this.sample.push(line) < 2 * SAMPLE_LINES) return
        this.sample.splice(0, Infinity, ...this.sample.filter((_, i) => i % 2 === 0))
        stride *= 2
      })
    this.isPartlySampled = stride > 1 || sampled.length < pieces.length
  }

  walk(visit: (line: Line) => void): void {
    for (const walk of this.#pieces) walk(visit)
  }

  /** Returns the grid with `change` applied to every line. */
  map(change: (line: Line) => Line): Grid {
    return new Grid(
      this.#pieces.map((walk) => (visit) => walk((line) => visit(change(line)))),
      this,
    )
  }

  /** Loads the `wanted` columns of the lines that `keep` accepts, with those lines' numbers. */
  take(wanted: number[], keep: (line: Line) => boolean): { lines: number[]; columnAt(index: number): Column } {
    const columns = new Map(wanted.map((index) => [index, new Column()]))
    const lines: number[] = []
    this.walk((line) => {
      if (!keep(line)) return
      if (lines.push(line.line) * columns.size > MAX_CELLS) {
        throw new InputError(`The file has over ${MAX_CELLS / 1e6} million values. Split it, and import each part.`)
      }
      for (const [index, column] of columns) column.add(line.cells[index] ?? '', line.line)
    })
    return { lines, columnAt: (index) => columns.get(index)! }
  }
}

/**
 * Whether a line has more cells than the header. An unquoted "1,234.50" causes this, and shifts later cells into the
 * wrong columns.
 */
export const isOverlong = ({ cells }: Line, headerLength: number): boolean =>
  headerLength > 1 && cells.length > headerLength && cells.slice(headerLength).some(Boolean)
