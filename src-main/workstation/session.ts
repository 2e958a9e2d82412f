import type { AppEvent } from '../api/index.ts'
import { Cancelled, type TaskOptions } from '../compute/task-runner.ts'
import type { RunProgress } from '../domain/book-view.ts'
import { summaryOf, type TradeValuation, type ValuationSummary } from '../domain/valuation.ts'
import { runBook } from '../runs/run-book.ts'
import type { BookFile } from '../store/book-file.ts'
import { plainMessage } from '../store/faults.ts'
import { log } from '../system/log.ts'
import { ImportSession } from './import-session.ts'
import type { WorkerPool } from './worker-tasks.ts'

export type RunStep = (...given: Parameters<typeof runBook>) => Promise<unknown>

const WATCH_MS = 2000
/** A window may stay open for days. */
const BACKUP_CHECK_MS = 3_600_000

/** An open book, and the work under way on it. Closing it ends that work. */
export class Session {
  readonly book: BookFile
  readonly pool: WorkerPool
  readonly importing: ImportSession
  alert: string | null = null
  progress: RunProgress | null = null
  /** What the run under way has valued so far, by fingerprint. */
  readonly arriving = new Map<string, ValuationSummary>()
  readonly #emit: (event: AppEvent) => void
  readonly #timers: NodeJS.Timeout[]
  #outsideVersion: number
  #closed = false
  #run?: AbortController
  #runAgain = false
  readonly #cancellable = new Map<string, AbortController>()

  constructor(book: BookFile, pool: WorkerPool, emit: (event: AppEvent) => void) {
    this.book = book
    this.pool = pool
    this.importing = new ImportSession(book, pool)
    this.#emit = emit
    pool.holdAnswers = () => book.settled
    this.#timers = [
      setInterval(() => this.#noticeOthers(), WATCH_MS),
      setInterval(() => this.#backUp(), BACKUP_CHECK_MS),
    ]
    for (const timer of this.#timers) timer.unref()
    this.#outsideVersion = book.outsideVersion
    void this.#backUp()
  }

  /**
   * Starts a run and returns at once. If a run is in progress, another follows it, to value whatever was booked meanwhile.
   * `first` is done before the run, and is shown and cancelled as part of it.
   */
  startRun(first?: RunStep): void {
    if (this.#run) this.#runAgain = true
    else void this.#runThrough(first ? [first, runBook] : [runBook])
  }

  cancelRun(): void {
    this.#run?.abort()
  }

  /** Options for a screen's calculation. The next request with the same `work` name cancels it, as its result is no longer wanted. */
  startCancellable(work: string): TaskOptions {
    const controller = new AbortController()
    this.#cancellable.get(work)?.abort()
    this.#cancellable.set(work, controller)
    return { signal: controller.signal, progress: (done) => this.#emit({ type: 'work', work, done }) }
  }

  close(): void {
    this.#closed = true
    this.#runAgain = false
    for (const timer of this.#timers) clearInterval(timer)
    this.pool.close()
    this.book.close()
  }

  async #runThrough(steps: RunStep[]): Promise<void> {
    const { signal } = (this.#run = new AbortController())
    this.alert = null
    const onProgress = (run: RunProgress) => this.#emit({ type: 'progress', run: (this.progress = run) })
    const onValued = (fingerprint: string, valuation: TradeValuation) => {
      this.arriving.set(fingerprint, summaryOf(valuation))
      this.#emit({ type: 'changed' })
    }
    try {
      for (const run of steps) await run(this.book, this.pool, { signal, onProgress, onValued })
    } catch (error) {
      this.#runAgain = false
      if (!(error instanceof Cancelled || this.#closed)) {
        log(`A run of ${this.book.path} failed.`, error)
        this.alert = `The run failed, and the book is unchanged. ${plainMessage(error)}`
      }
    }
    this.#run = undefined
    this.progress = null
    this.arriving.clear()
    if (this.#runAgain) {
      this.#runAgain = false
      this.startRun()
    }
    this.#emit({ type: 'changed' })
  }

  /** A scheduled command may have written to the book. */
  #noticeOthers(): void {
    const seen = this.#outsideVersion
    try {
      this.#outsideVersion = this.book.outsideVersion
    } catch {
      return // the next call will report the same fault
    }
    if (this.#outsideVersion !== seen) this.#emit({ type: 'changed' })
  }

  async #backUp(): Promise<void> {
    await this.book.settled
    const [warning] = this.#closed ? [] : await this.book.backUpDaily()
    if (!warning || this.#closed) return
    this.alert = warning.message
    this.#emit({ type: 'changed' })
  }
}
