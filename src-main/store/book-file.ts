import { existsSync, renameSync, rmSync } from 'node:fs'
import { dirname, parse, resolve } from 'node:path'
import { InputError } from '../../src-engine/input.ts'
import type { BookChoices, BookSettings } from '../api/book.ts'
import { latestWeekday } from '../api/dates.ts'
import { AssetTable } from './assets.ts'
import { ChainTable } from './chains.ts'
import { createConnection, openConnection, type Connection } from './connection.ts'
import { CurveTable } from './curves.ts'
import { HedgeTable } from './hedges.ts'
import { MappingTable } from './mappings.ts'
import { RunTable } from './runs.ts'
import { TradeTable } from './trades.ts'
import { ValuationTable } from './valuations.ts'

export const BOOK_EXTENSION = '.hurdle'

const usualChoices = (): BookChoices => ({
  valuationDate: latestWeekday(),
  currency: 'USD',
  calendar: 'nyse',
  holidays: [],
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
  readonly curves: CurveTable
  readonly hedges: HedgeTable
  readonly mappings: MappingTable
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
          book.#saveChoices(usualChoices())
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
    this.curves = new CurveTable(db)
    this.hedges = new HedgeTable(db)
    this.mappings = new MappingTable(db)
    this.trades = new TradeTable(db)
    this.valuations = new ValuationTable(db)
    this.runs = new RunTable(db)
  }

  get name(): string {
    return parse(this.path).name
  }

  get settings(): BookSettings {
    return this.settingsOn(this.#choices.valuationDate)
  }

  settingsOn(valuationDate: string): BookSettings {
    const choices = this.#choices
    const imported = choices.curve ? undefined : this.curves.latest(valuationDate)
    return { ...choices, valuationDate, curve: imported?.curve ?? choices.curve, curveDate: imported?.date ?? null }
  }

  configure(changes: Partial<BookChoices>): void {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined)
    this.transaction(() => this.#saveChoices({ ...this.#choices, ...Object.fromEntries(given) }))
  }

  /** All of `work`'s changes are kept, or none. */
  transaction<T>(work: () => T): T {
    return this.#db.transaction(work).immediate()
  }

  close(): void {
    this.#db.close()
  }

  get #choices(): BookChoices {
    return JSON.parse(this.#db.prepare('SELECT settings_json FROM book').pluck().get() as string)
  }

  #saveChoices(choices: BookChoices): void {
    this.#db.prepare('INSERT OR REPLACE INTO book VALUES (1, ?)').run(JSON.stringify(choices))
  }
}
