// Reports the cells of a market data file that hold an error, such as #REF!, in place of a value.
import { InputError } from '../../../src-engine/base/input.ts'
import { isErrorCell, NO_VALUE } from '../cells/numbers.ts'
import type { Findings } from '../findings.ts'
import type { Line } from '../grid/grid.ts'

/** A column's letters in a spreadsheet, from its zero-based index. */
const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))

/** Notes each error among the line's `columns`. The caller leaves those cells out. */
export function noteErrorCells({ line, cells }: Line, columns: Iterable<number>, findings: Findings): void {
  for (const column of columns) {
    const text = cells[column]
    if (!text || !isErrorCell(text)) continue
    findings.note(
      'skipped-error-cells',
      text === NO_VALUE
        ? 'Left out formulas with no stored value, which the workbook will have once it is calculated and saved'
        : 'Left out cells that hold an error',
      `line ${line} (${text} in cell ${lettersOf(column)}${line})`,
    )
  }
}

/** Refuses a file that has nothing left to read, and says what was left out. */
export const refusalWith = (findings: Findings, cause: string): InputError =>
  new InputError([cause, ...findings.warnings.map(({ message }) => message)].join(' '))
