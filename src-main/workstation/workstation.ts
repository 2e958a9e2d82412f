import { existsSync } from 'node:fs'
import { InputError, messageOf, parseInput } from '../../src-engine/input.ts'
import type { WorkstationView } from '../api/book.ts'
import { failureOf } from '../api/failure.ts'
import { inputs, type AppEvent, type Bridge, type CallName, type Handlers, type Reply } from '../api/index.ts'
import { bookView } from '../book/blotter.ts'
import { writeSampleBook } from '../book/sample.ts'
import { BookFile } from '../store/book-file.ts'
import { EnginePool } from '../workers/pool.ts'
import type { SpawnWorker } from '../workers/protocol.ts'
import { changes, deliveries, questions } from './handlers.ts'
import { Preferences } from './preferences.ts'
import { Session } from './session.ts'
import { Shelf, type BookDialogs } from './shelf.ts'

/** What differs between the desktop and the browser. */
export interface Host {
  home: string
  spawnWorker: SpawnWorker
  dialogs?: BookDialogs
}

/** The application behind the window, the same in every host. */
export class Workstation implements Bridge {
  readonly #host: Host
  readonly #preferences: Preferences
  readonly #shelf: Shelf
  readonly #listeners = new Set<(event: AppEvent) => void>()
  #session!: Session

  /** Opens the given book; or else the last one used; or else the sample. */
  static async start(host: Host, bookPath?: string): Promise<Workstation> {
    const workstation = new Workstation(host)
    if (bookPath) workstation.#open(bookPath)
    else await workstation.#resume()
    return workstation
  }

  private constructor(host: Host) {
    this.#host = host
    this.#preferences = new Preferences(host.home)
    this.#shelf = new Shelf(host.home, host.dialogs)
  }

  /** Validates and answers one call. It never throws. */
  async call(name: string, input: unknown): Promise<Reply> {
    try {
      if (!Object.hasOwn(inputs, name)) throw new InputError(`There is no call named ${name}.`)
      const looking = {
        ...questions(this.#session),
        ...deliveries(this.#session, this.#shelf),
        'workstation.view': () => this.#view(),
      }
      const handlers: Handlers = { ...looking, ...changes(this.#session), ...this.#ownChanges() }
      const value = await handlers[name as CallName](parseInput(inputs[name as CallName], input) as never)
      if (!(name in looking)) this.#emit({ type: 'changed' })
      return { ok: true, value }
    } catch (error) {
      return failureOf(error)
    }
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

  #ownChanges() {
    return {
      'workstation.setTheme': ({ theme }) => void (this.#preferences.theme = theme),
      'workstation.dismissAlert': () => void (this.#session.alert = null),
      'book.new': async ({ path: typed }) => {
        const path = await this.#shelf.pathForNew(typed)
        if (!path) return
        BookFile.create(path)
        this.#open(path)
      },
      'book.open': async ({ path: typed }) => {
        const path = await this.#shelf.pathToOpen(typed, this.#preferences.recent)
        if (path) this.#open(path)
      },
      'book.openSample': () => this.#openSample(),
    } satisfies Partial<Handlers>
  }

  #view(): WorkstationView {
    const { book, progress, alert, arriving } = this.#session
    const { recent, theme } = this.#preferences
    return { book: bookView(book, arriving), run: progress, alert, recent, theme, shelf: this.#shelf.view }
  }

  #emit(event: AppEvent): void {
    for (const listener of this.#listeners) listener(event)
  }

  /** The open book stays open if the new one cannot be. A book not yet run on its date is run at once. */
  #open(path: string): void {
    const book = BookFile.open(path)
    this.#session?.close()
    this.#session = new Session(book, new EnginePool(this.#host.spawnWorker), (event) => this.#emit(event))
    this.#preferences.remember(book.path)
    if (book.runs.latest()?.valuationDate !== book.settings.valuationDate && book.trades.all().length > 0)
      this.#session.startRun()
  }

  async #openSample(): Promise<void> {
    const path = this.#shelf.samplePath
    if (!existsSync(path)) await EnginePool.use(this.#host.spawnWorker, (pool) => writeSampleBook(path, pool))
    this.#open(path)
  }

  async #resume(): Promise<void> {
    const { lastBook } = this.#preferences
    try {
      if (lastBook) return this.#open(lastBook)
    } catch (error) {
      await this.#openSample()
      this.#session.alert = `The last book could not be opened, so this is the sample. ${messageOf(error)}`
      return
    }
    await this.#openSample()
  }
}
