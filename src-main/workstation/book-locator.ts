import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { InputError } from '../../src-engine/base/input.ts'
import type { WorkstationView } from '../api/workstation.ts'
import { BOOK_EXTENSION } from '../store/book-file.ts'

/** A host's file dialogs. Each resolves to null if the user cancels. */
export interface BookDialogs {
  askNew(): Promise<string | null>
  askExisting(): Promise<string | null>
  askExport(fileName: string): Promise<string | null>
}

const withExtension = (path: string) => (path.endsWith(BOOK_EXTENSION) ? path : path + BOOK_EXTENSION)

/** Turns the window's request for a book into a path: through the host's dialogs, or else by name in one folder. */
export class BookLocator {
  readonly folder: string
  readonly #dialogs?: BookDialogs

  constructor(home: string, dialogs?: BookDialogs) {
    this.folder = join(home, 'Books')
    this.#dialogs = dialogs
    mkdirSync(this.folder, { recursive: true })
  }

  get samplePath(): string {
    return join(this.folder, `Sample${BOOK_EXTENSION}`)
  }

  /** A new path for the sample book, for when the usual one cannot be opened. */
  get spareSamplePath(): string {
    return join(this.folder, `Sample ${Date.now()}${BOOK_EXTENSION}`)
  }

  get view(): WorkstationView['locator'] {
    if (this.#dialogs) return null
    return { folder: this.folder, books: readdirSync(this.folder).filter((name) => name.endsWith(BOOK_EXTENSION)) }
  }

  async pathForNew(typed?: string): Promise<string | null> {
    const path = this.#dialogs ? await this.#dialogs.askNew() : this.#resolve(typed)
    return path && withExtension(path)
  }

  /** Where there are dialogs, the window may name only a book that the user has picked before. */
  async pathToOpen(typed: string | undefined, recent: string[]): Promise<string | null> {
    if (!this.#dialogs) {
      const path = this.#resolve(typed)
      return existsSync(path) ? path : withExtension(path)
    }
    if (!typed) return this.#dialogs.askExisting()
    if (!recent.includes(typed)) throw InputError.at('path', 'is not one of the recent books')
    return typed
  }

  #resolve(typed?: string): string {
    if (!typed) throw InputError.at('path', 'is required')
    return resolve(this.folder, typed)
  }
}
