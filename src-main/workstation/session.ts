import { InputError, messageOf } from '../../src-engine/input.ts'
import type { RunProgress } from '../api/book.ts'
import type { AppEvent, Input } from '../api/index.ts'
import type { ImportPreview } from '../api/market.ts'
import type { Quote } from '../api/trade.ts'
import type { Series } from '../import/prices.ts'
import { runBook } from '../runs/run-book.ts'
import type { BookFile } from '../store/book-file.ts'
import { Cancelled, type EnginePool, type TaskOptions } from '../workers/pool.ts'

/** An open book, and the work under way on it. Closing it ends that work. */
export class Session {
  readonly book: BookFile
  readonly pool: EnginePool
  alert: string | null = null
  progress: RunProgress | null = null
  /** What the run under way has valued so far. */
  readonly arriving = new Map<number, Quote>()
  readonly #emit: (event: AppEvent) => void
  #run?: AbortController
  #runAgain = false
  readonly #sideWork = new Map<string, AbortController>()
  #staged?: { fileName: string; series: Series[] }

  constructor(book: BookFile, pool: EnginePool, emit: (event: AppEvent) => void) {
    this.book = book
    this.pool = pool
    this.#emit = emit
  }

  /** Returns at once. Asked during a run, it starts another afterwards, for whatever was booked meanwhile. */
  startRun(): void {
    if (this.#run) return void (this.#runAgain = true)
    this.#run = new AbortController()
    this.alert = null
    const onProgress = (run: RunProgress) => this.#emit({ type: 'progress', run: (this.progress = run) })
    const onValued = (tradeId: number, quote: Quote) => {
      this.arriving.set(tradeId, quote)
      this.#emit({ type: 'changed' })
    }
    void runBook(this.book, this.pool, { signal: this.#run.signal, onProgress, onValued })
      .catch((error) => {
        this.#runAgain = false
        if (!(error instanceof Cancelled)) this.alert = `The run failed, and the book is unchanged. ${messageOf(error)}`
      })
      .then(() => {
        this.#run = undefined
        this.progress = null
        this.arriving.clear()
        if (this.#runAgain) this.startRun()
        this.#runAgain = false
        this.#emit({ type: 'changed' })
      })
  }

  cancelRun(): void {
    this.#run?.abort()
  }

  /** For work that a screen asks for. The next request of its kind ends it, as nobody is looking any more. */
  sideWork(work: string): TaskOptions {
    const controller = new AbortController()
    this.#sideWork.get(work)?.abort()
    this.#sideWork.set(work, controller)
    return { signal: controller.signal, progress: (done) => this.#emit({ type: 'work', work, done }) }
  }

  /** Reads a file, and holds on to it until the import is confirmed. */
  async stage({ fileName, base64, reading }: Input<'import.preview'>): Promise<ImportPreview> {
    this.#staged = undefined
    const { preview, series } = await this.pool.run('previewPrices', {
      fileName,
      reading,
      bytes: Buffer.from(base64, 'base64'),
    })
    this.#staged = { fileName, series }
    return preview
  }

  /** The chosen series of the staged file, under their new names. */
  staged(chosen: Input<'import.confirm'>['series']): { fileName: string; series: Series[] } {
    const staged = this.#staged
    if (!staged || chosen.some(({ index }) => index >= staged.series.length)) {
      throw new InputError('The file is no longer open. Choose it again.')
    }
    return { fileName: staged.fileName, series: chosen.map(({ index, name }) => ({ ...staged.series[index], name })) }
  }

  close(): void {
    this.#runAgain = false
    this.pool.close()
    this.book.close()
  }
}
