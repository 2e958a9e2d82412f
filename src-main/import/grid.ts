import { InputError } from '../../src-engine/base/input.ts'
import { Column } from './cells/column.ts'

export interface Line {
  /** Its number in the file or the sheet, from 1. */
  line: number
  cells: string[]
}

/** Shows `visit` every line of one piece of a file that is not empty, in order. */
export type Walk = (visit: (line: Line) => void) => void

/** The lines kept from each end, and at least as many from all along. */
const KEPT = 400
/** A large file is cut into pieces of about this many characters, and only some of them are sampled. */
export const PIECE_SIZE = 2 ** 20
const SAMPLED_PIECES = 6
/** In the columns that a reader takes. */
const MAX_CELLS = 16_000_000

/** A file's cells as text. A reader finds its columns from a sample, and only then takes them, so the rest is never held. */
export class Grid {
  readonly head: Line[] = []
  readonly tail: Line[] = []
  /** Evenly spread over the file. */
  readonly sample: Line[] = []
  readonly isPartlySampled: boolean
  readonly #pieces: Walk[]
  /** What parted the cells. A workbook counts as parted by commas. */
  readonly delimiter: string
  /** How it was read, in a few words. */
  readonly form: string
  readonly warnings: string[]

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
        if (count < KEPT) this.head.push(line)
        if (this.tail.push(line) === 2 * KEPT) this.tail.splice(0, KEPT)
        if (count++ % stride !== 0 || this.sample.push(line) < 2 * KEPT) return
        this.sample.splice(0, Infinity, ...this.sample.filter((_, i) => i % 2 === 0))
        stride *= 2
      })
    this.isPartlySampled = stride > 1 || sampled.length < pieces.length
  }

  walk(visit: (line: Line) => void): void {
    for (const walk of this.#pieces) walk(visit)
  }

  /** The same file with every line changed. */
  map(change: (line: Line) => Line): Grid {
    return new Grid(
      this.#pieces.map((walk) => (visit) => walk((line) => visit(change(line)))),
      this,
    )
  }

  /** The wanted columns of the lines that `keep` accepts, and those lines' numbers. */
  take(wanted: number[], keep: (line: Line) => boolean): { lines: number[]; columnAt(index: number): Column } {
    const columns = new Map(wanted.map((index) => [index, new Column()]))
    const lines: number[] = []
    this.walk((line) => {
      if (!keep(line)) return
      if (lines.push(line.line) * columns.size > MAX_CELLS) {
        throw new InputError(`It has over ${MAX_CELLS / 1e6} million figures. Split it, and import each part.`)
      }
      for (const [index, column] of columns) column.add(line.cells[index] ?? '', line.line)
    })
    return { lines, columnAt: (index) => columns.get(index)! }
  }
}

/** One figure too many shifts the rest into the wrong columns: an unquoted "1,234.50" does it. */
export const isOverlong = ({ cells }: Line, headed: number): boolean =>
  headed > 1 && cells.length > headed && cells.slice(headed).some(Boolean)
