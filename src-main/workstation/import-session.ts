import { InputError } from '../../src-engine/base/input.ts'
import type { Input } from '../api/index.ts'
import type { TaskOptions } from '../compute/task-runner.ts'
import {
  MAX_IMPORT_BYTES,
  TOO_LARGE,
  type ChosenSeries,
  type ImportOutcome,
  type ImportPreview,
  type Reading,
} from '../domain/import.ts'
import { Ambiguity } from '../import/ambiguity.ts'
import { applyImport } from '../import/apply/index.ts'
import type { Staged } from '../import/staged.ts'
import type { BookFile } from '../store/book-file.ts'
import type { WorkerPool } from './worker-tasks.ts'

const NOT_OPEN = 'The file is no longer open. Choose it again.'

/** The file that the window is importing, from its first piece until it is confirmed or dropped. */
export class ImportSession {
  readonly #book: BookFile
  readonly #pool: WorkerPool
  #file?: { fileName: string; pieces: Buffer[]; size: number; staged?: Staged }

  constructor(book: BookFile, pool: WorkerPool) {
    this.#book = book
    this.#pool = pool
  }

  /** An offset of 0 starts a new file. */
  receive({ fileName, offset, base64 }: Input<'import.upload'>): void {
    if (offset === 0) this.#file = { fileName, pieces: [], size: 0 }
    const file = this.#file
    if (file?.fileName !== fileName || file.size !== offset) throw new InputError(NOT_OPEN)
    const piece = Buffer.from(base64, 'base64')
    if (offset + piece.length > MAX_IMPORT_BYTES) throw new InputError(TOO_LARGE)
    file.pieces.push(piece)
    file.size += piece.length
  }

  async preview(reading: Reading, options: TaskOptions): Promise<ImportPreview> {
    const file = this.#file
    if (!file) throw new InputError(NOT_OPEN)
    file.staged = undefined
    file.pieces = [Buffer.concat(file.pieces)]
    const source = { fileName: file.fileName, bytes: file.pieces[0], reading, remembered: this.#book.mappings.all() }
    const { preview, staged } = await this.#pool.run('previewFile', source, options)
    file.staged = staged
    return preview
  }

  /** What importing the previewed file would change, without storing it. */
  async effects(series: ChosenSeries): Promise<ImportOutcome> {
    try {
      return await this.#apply(series, false)
    } catch (error) {
      if (error instanceof Ambiguity) return { effects: [], warnings: [], question: error.question }
      throw error
    }
  }

  async confirm(series: ChosenSeries): Promise<ImportOutcome> {
    const outcome = await this.#apply(series, true)
    this.drop()
    return outcome
  }

  drop(): void {
    this.#file = undefined
  }

  async #apply(series: ChosenSeries, commit: boolean): Promise<ImportOutcome> {
    if (!this.#file?.staged) throw new InputError(NOT_OPEN)
    const { fileName, staged } = this.#file
    return applyImport(this.#book, staged, { fileName, series, commit })
  }
}
