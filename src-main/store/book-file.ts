import { existsSync, renameSync, rmSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { InputError } from '../../src-engine/input.ts'
import type { BookSettings } from '../api/book.ts'
import { latestWeekday } from '../api/dates.ts'
import { AssetTable } from './assets.ts'
import { ChainTable } from './chains.ts'
import { createConnection, openConnection, type Connection } from './connection.ts'
import { RunTable } from './runs.ts'
import { TradeTable } from './trades.ts'
import { ValuationTable } from './valuations.ts'

export const BOOK_EXTENSION = '.hurdle'

const defaultSettings = (): BookSettings => ({
  valuationDate: latestWeekday(),
  currency: 'USD',
  curve: null,
  paths: 100_000,
  seed: 1,
  confidence: 0.999,
  note: '',
})

/** An open book: one SQLite file. */
export class BookFile {
  readonly path: string
  readonly assets: AssetTable
  readonly chains: ChainTable
  readonly trades: TradeTable
  readonly valuations: ValuationTable
  readonly runs: RunTable
  readonly #db: Connection

  static open(path: string): BookFile {
    return new BookFile(resolve(path), openConnection(path))
  }

  /** Builds the book beside its place and then moves it there, so that a failure leaves no half-made file. */
  static create(path: string, fill?: (book: BookFile) => void): void {
    if (existsSync(path)) throw new InputError(`${path} already exists. A new book never replaces a file.`)
    if (!existsSync(dirname(path))) throw new InputError(`${path} cannot be written: its folder does not exist.`)
    const draft = `${path}.${process.pid}.draft`
    try {
      const book = new BookFile(draft, createConnection(draft))
      try {
        book.transaction(() => {
          book.#saveSettings(defaultSettings())
          fill?.(book)
        })
      } finally {
        book.close()
      }
      renameSync(draft, path)
    } finally {
      rmSync(draft, { force: true })
    }
  }

  private constructor(path: string, db: Connection) {
    this.path = path
    this.#db = db
    this.assets = new AssetTable(db)
    this.chains = new ChainTable(db)
    this.trades = new TradeTable(db)
    this.valuations = new ValuationTable(db)
    this.runs = new RunTable(db)
  }

  get settings(): BookSettings {
    return JSON.parse(this.#db.prepare('SELECT settings_json FROM book').pluck().get() as string)
  }

  configure(changes: Partial<BookSettings>): void {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined)
    this.#saveSettings({ ...this.settings, ...Object.fromEntries(given) })
  }

  /** All of `work`'s changes are kept, or none. */
  transaction<T>(work: () => T): T {
    return this.#db.transaction(work).immediate()
  }

  close(): void {
    this.#db.close()
  }

  #saveSettings(settings: BookSettings): void {
    this.#db.prepare('INSERT OR REPLACE INTO book VALUES (1, ?)').run(JSON.stringify(settings))
  }
}
