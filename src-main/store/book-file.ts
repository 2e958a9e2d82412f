import { existsSync, renameSync, rmSync } from 'node:fs'
import { dirname, parse, resolve } from 'node:path'
import { InputError, messageOf } from '../../src-engine/base/input.ts'
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import type { Curve } from '../../src-engine/market/curve.ts'
import type { Backup } from '../domain/backup.ts'
import { Calendar } from '../domain/calendar.ts'
import { isForeign, majorOf } from '../domain/currency.ts'
import { latestWeekday } from '../domain/dates.ts'
import { bookSettingsSchema, type BookChoices, type BookSettings } from '../domain/settings.ts'
import { DEFAULT_STRESSES } from '../domain/stress.ts'
import { AssetTable } from './assets.ts'
import { backUp, isBackupDue } from './backups.ts'
import { ResultCache } from './cache.ts'
import { ChainTable } from './chains.ts'
import { createConnection, damaged, formatOf, migrate, openConnection, type Connection } from './connection.ts'
import { DividendTable, SplitTable } from './corporate-actions.ts'
import { CurveTable } from './curves.ts'
import { columnDecoder } from './decode.ts'
import { causeOf } from './faults.ts'
import { HedgeTable } from './hedges.ts'
import { ImportTable } from './imports.ts'
import { DeliverableTable, SettlementTable } from './listed-contracts.ts'
import { MappingTable } from './mappings.ts'
import { migrations } from './migrations.ts'
import { Packer } from './packer.ts'
import { RunTable } from './runs.ts'
import { TradeTable } from './trades.ts'
import { ValuationTable } from './valuations.ts'

export const BOOK_EXTENSION = '.hurdle'

const defaultChoices = (): BookChoices => ({
  valuationDate: new Calendar({ calendar: 'nyse', holidays: [] }).addDays(latestWeekday(), 0),
  currency: 'USD',
  calendar: 'nyse',
  holidays: [],
  curve: null,
  paths: 100_000,
  seed: 1,
  confidence: 0.999,
  limits: { capital: null, shortfall: null, hedge: null },
  stresses: DEFAULT_STRESSES,
  note: '',
})

const decodeChoices = columnDecoder(bookSettingsSchema)

/** An open book: one SQLite file. */
export class BookFile {
  readonly path: string
  readonly assets: AssetTable
  readonly chains: ChainTable
  readonly curves: CurveTable
  readonly dividends: DividendTable
  readonly splits: SplitTable
  readonly settlements: SettlementTable
  readonly deliverables: DeliverableTable
  readonly hedges: HedgeTable
  readonly imports: ImportTable
  readonly mappings: MappingTable
  readonly trades: TradeTable
  readonly valuations: ValuationTable
  readonly runs: RunTable
  readonly cache = new ResultCache()
  /** Resolves once no long transaction is under way. */
  settled: Promise<unknown> = Promise.resolve()
  readonly #db: Connection

  /** A book of an older format is backed up, and then migrated. */
  static async open(given: string, steps = migrations): Promise<BookFile> {
    const path = resolve(given)
    const db = openConnection(path, steps)
    try {
      if (formatOf(db) < steps.length) await backUp(db, path, 'upgrade')
      migrate(db, steps)
      const book = new BookFile(path, db)
      if (!book.#hasSoundSettings()) throw damaged(path)
      return book
    } catch (error) {
      db.close()
      throw error instanceof InputError
        ? error
        : new InputError(`${path} cannot be opened: ${causeOf(error)}. It was left as it is.`)
    }
  }

  /** Writes a new book, with what `fill` puts in it, and leaves it closed. */
  static create(path: string, fill?: (book: BookFile) => void): void {
    if (existsSync(path)) throw new InputError(`${path} already exists. A new book never replaces a file.`)
    if (!existsSync(dirname(path))) throw new InputError(`${path} cannot be written: its folder does not exist.`)
    // The book is built under a temporary name and then renamed, so that a failure leaves no partial file.
    const beside = `${path}.${process.pid}.draft`
    const book = new BookFile(beside, createConnection(beside))
    try {
      book.#saveChoices(defaultChoices())
      book.transaction(() => fill?.(book))
      book.close()
      renameSync(beside, path)
    } finally {
      book.close()
      rmSync(beside, { force: true })
    }
  }

  private constructor(path: string, db: Connection) {
    this.path = path
    this.#db = db
    const packer = new Packer(db)
    this.splits = new SplitTable(db)
    this.dividends = new DividendTable(db, this.splits)
    this.settlements = new SettlementTable(db)
    this.deliverables = new DeliverableTable(db)
    this.assets = new AssetTable(db, packer, this.splits)
    this.chains = new ChainTable(db)
    this.curves = new CurveTable(db)
    this.hedges = new HedgeTable(db)
    this.imports = new ImportTable(db)
    this.mappings = new MappingTable(db)
    this.trades = new TradeTable(db)
    this.valuations = new ValuationTable(db, packer)
    this.runs = new RunTable(db, packer)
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

  /** A currency's discount curve in force on a date: the one set by hand, or else the last imported. */
  curveOn(code: string, date: string): { curve: Curve; date: string | null } | null {
    const choices = this.#choices
    const foreign = isForeign(code, choices) ? majorOf(code).code : undefined
    const byHand = foreign ? this.assets.named(foreign)?.curve : choices.curve
    return byHand ? { curve: byHand, date: null } : (this.curves.latest(date, foreign) ?? null)
  }

  configure(changes: Partial<BookChoices>): void {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined)
    this.transaction(() => this.#saveChoices({ ...this.#choices, ...Object.fromEntries(given) }))
  }

  /** All of `work`'s changes are kept, or none. */
  transaction<T>(work: () => T): T {
    return this.#db.transaction(work).immediate()
  }

  /**
   * A transaction whose work is asynchronous. Other users of the book must wait for `settled` until it ends. Without
   * `commit`, it is a trial whose changes are all rolled back.
   */
  longTransaction<T>(work: () => Promise<T>, { commit = true } = {}): Promise<T> {
    const done = this.settled.then(async () => {
      this.#db.exec('BEGIN IMMEDIATE')
      try {
        const result = await work()
        if (commit) this.#db.exec('COMMIT')
        return result
      } finally {
        if (this.#db.inTransaction) this.#db.exec('ROLLBACK')
      }
    })
    this.settled = done.catch(() => {})
    return done
  }

  /** All of `work` sees the book as of one moment, whatever another process writes. */
  snapshot<T>(work: () => T): T {
    return this.#db.transaction(work).deferred()
  }

  /** Changes whenever another process has written to the book. */
  get outsideVersion(): number {
    return this.#db.pragma('data_version', { simple: true }) as number
  }

  backUp(cause: Backup['cause']): Promise<Backup> {
    return backUp(this.#db, this.path, cause)
  }

  /** Makes today's backup if it is due. A failure is only a warning, because the book itself is sound. */
  async backUpDaily(): Promise<Warning[]> {
    try {
      if (isBackupDue(this.path)) await this.backUp('daily')
      return []
    } catch (error) {
      return [warning('backup-failed', messageOf(error))]
    }
  }

  close(): void {
    this.#db.close()
  }

  #hasSoundSettings(): boolean {
    try {
      return bookSettingsSchema.safeParse(this.#choices).success
    } catch {
      return false
    }
  }

  get #choices(): BookChoices {
    return decodeChoices(this.#db.prepare('SELECT settings_json FROM book').pluck().get() as string, 'its settings')
  }

  #saveChoices(choices: BookChoices): void {
    this.#db.prepare('INSERT OR REPLACE INTO book (id, settings_json) VALUES (1, ?)').run(JSON.stringify(choices))
  }
}
