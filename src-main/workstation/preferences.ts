import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { themeSchema } from '../api/workstation.ts'

const RECENT_BOOKS = 8

const schema = z.object({ recent: z.array(z.string()).catch([]), theme: themeSchema.catch('system') })

/** What is remembered between launches, outside any book. */
export class Preferences {
  readonly #file: string
  #values: z.output<typeof schema>

  constructor(home: string) {
    mkdirSync(home, { recursive: true })
    this.#file = join(home, 'preferences.json')
    try {
      this.#values = schema.parse(JSON.parse(readFileSync(this.#file, 'utf8')))
    } catch {
      this.#values = schema.parse({}) // a missing or damaged file is no reason to refuse to start
    }
  }

  get theme() {
    return this.#values.theme
  }

  set theme(theme) {
    this.#save({ ...this.#values, theme })
  }

  get lastBook(): string | undefined {
    return this.#values.recent[0]
  }

  /** The latest first. */
  get recent(): string[] {
    return this.#values.recent.filter(existsSync)
  }

  remember(path: string): void {
    this.#save({ ...this.#values, recent: [...new Set([path, ...this.recent])].slice(0, RECENT_BOOKS) })
  }

  #save(values: z.output<typeof schema>): void {
    this.#values = values
    const draft = `${this.#file}.${process.pid}`
    writeFileSync(draft, JSON.stringify(values, null, 2))
    renameSync(draft, this.#file)
  }
}
