import { existsSync } from 'node:fs'
import manifest from '../../package.json' with { type: 'json' }
import { InputError, messageOf, parseInput } from '../../src-engine/base/input.ts'
import { inputs, type AppEvent, type CallName, type Handlers } from '../api/index.ts'
import type { WorkstationView } from '../api/workstation.ts'
import { bookView } from '../book/blotter.ts'
import { createSampleBook, hedgeYesterday } from '../book/sample.ts'
import { EnginePool } from '../compute/local/pool.ts'
import type { SpawnWorker } from '../compute/local/protocol.ts'
import { Cancelled } from '../compute/task-runner.ts'
import { failureOf, type Reply } from '../domain/failure.ts'
import { listBackups, restore, restoredPath } from '../store/backups.ts'
import { BookFile } from '../store/book-file.ts'
import { plainMessage } from '../store/faults.ts'
import { log, logPath } from '../system/log.ts'
import { BookLocator, type BookDialogs } from './book-locator.ts'
import { fileExports, mutations, queries } from './handlers.ts'
import { Preferences } from './preferences.ts'
import { Session, type RunStep } from './session.ts'

/** What differs between the desktop and the browser. */
export interface Host {
  home: string
  spawnWorker: SpawnWorker
  dialogs?: BookDialogs
}

/** Opens a book and reads all that the window will show, so that a damaged record is refused before the open book is closed. */
async function openWhole(path: string): Promise<BookFile> {
  const book = await BookFile.open(path)
  try {
    bookView(book)
    return book
  } catch (error) {
    book.close()
    throw error
  }
}

/** The application behind the window, the same in every host. */
export class Workstation {
  readonly #host: Host
  readonly #preferences: Preferences
  readonly #locator: BookLocator
  readonly #listeners = new Set<(event: AppEvent) => void>()
  #session!: Session
  #handlers!: Handlers
  /** The calls that change nothing, after which the window need not refresh. */
  #readOnly!: Set<string>

  /** Opens the given book; or else the last one used; or else the sample. */
  static async start(host: Host, bookPath?: string): Promise<Workstation> {
    log(`Hurdle ${manifest.version} started, on Node ${process.versions.node}.`)
    const workstation = new Workstation(host)
    await (bookPath ? workstation.#open(bookPath) : workstation.#resume())
    return workstation
  }

  private constructor(host: Host) {
    this.#host = host
    this.#preferences = new Preferences(host.home)
    this.#locator = new BookLocator(host.home, host.dialogs)
  }

  /** Validates and answers one call. It never throws. */
  async call(name: string, input: unknown): Promise<Reply> {
    try {
      if (!Object.hasOwn(inputs, name)) throw new InputError(`There is no call named ${name}.`)
      const checked = parseInput(inputs[name as CallName], input)
      await this.#session.book.settled
      const value = await this.#handlers[name as CallName](checked as never)
      if (!this.#readOnly.has(name)) this.#emit({ type: 'changed' })
      return { ok: true, value }
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Cancelled)) log(`${name} failed.`, error)
      return { ...failureOf(error), message: plainMessage(error) }
    }
  }

  /** Opens a book chosen outside the window, such as by a double click. Any error is shown in the window. */
  async openPicked(path: string): Promise<void> {
    await this.#open(path).catch((error) => (this.#session.alert = messageOf(error)))
    this.#emit({ type: 'changed' })
  }

  /** Returns a function that stops the listening. */
  listen(listener: (event: AppEvent) => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  close(): void {
    this.#listeners.clear()
    this.#session.close()
  }

  #ownMutations() {
    return {
      'workstation.setTheme': ({ theme }) => void (this.#preferences.theme = theme),
      'workstation.dismissAlert': () => void (this.#session.alert = null),
      'book.new': async ({ path: typed }) => {
        const path = await this.#locator.pathForNew(typed)
        if (!path) return
        BookFile.create(path)
        await this.#open(path)
      },
      'book.open': async ({ path: typed }) => {
        const path = await this.#locator.pathToOpen(typed, this.#preferences.recent)
        if (path) await this.#open(path)
      },
      'book.openSample': () => this.#openSample(),
      'backup.restore': async ({ path }) => {
        const backup = listBackups().find((one) => one.path === path)
        if (!backup) throw InputError.at('path', 'is not one of the backups')
        const restored = restoredPath(backup, this.#locator.folder)
        restore(backup, restored)
        await this.#open(restored)
      },
    } satisfies Partial<Handlers>
  }

  #view(): WorkstationView {
    const { book, progress, alert, arriving } = this.#session
    const { recent, theme } = this.#preferences
    const about = { version: manifest.version, logPath: logPath() }
    return { book: bookView(book, arriving), run: progress, alert, recent, theme, locator: this.#locator.view, about }
  }

  #emit(event: AppEvent): void {
    for (const listener of this.#listeners) listener(event)
  }

  /** The open book stays open if the new one cannot be. A book not yet run on its date is run at once, after `first`. */
  async #open(path: string, first?: RunStep): Promise<void> {
    const book = await openWhole(path)
    await this.#session?.book.settled
    this.#session?.close()
    const session = (this.#session = new Session(book, new EnginePool(this.#host.spawnWorker), (event) =>
      this.#emit(event),
    ))
    const readOnly = {
      ...queries(session),
      ...fileExports(session, this.#host.dialogs),
      'workstation.view': () => this.#view(),
    }
    this.#handlers = { ...readOnly, ...mutations(session), ...this.#ownMutations() }
    this.#readOnly = new Set(Object.keys(readOnly))
    this.#preferences.remember(book.path)
    log(`Opened ${book.path}.`)
    if (book.runs.latest()?.valuationDate !== book.settings.valuationDate && book.trades.all().length > 0)
      session.startRun(first)
  }

  async #openSample(path = this.#locator.samplePath): Promise<void> {
    if (existsSync(path)) return this.#open(path)
    createSampleBook(path)
    await this.#open(path, hedgeYesterday)
  }

  /** Opens the last book, or the sample if that fails, so that the window always opens and a backup can be restored. */
  async #resume(): Promise<void> {
    const { lastBook } = this.#preferences
    try {
      await (lastBook ? this.#open(lastBook) : this.#openSample())
    } catch (error) {
      log('The last book could not be opened.', error)
      await this.#openSample().catch(() => this.#openSample(this.#locator.spareSamplePath))
      this.#session.alert = `The last book could not be opened, so this is the sample. ${messageOf(error)}`
    }
  }
}
