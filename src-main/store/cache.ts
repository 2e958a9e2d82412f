import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { homeFolder } from '../system/home.ts'

const MAX_BYTES = 2 * 2 ** 30

/**
 * Large results that can be recomputed from a book, such as policies of several megabytes. Keys are fingerprints of the
 * inputs, so an entry is never out of date. An entry that cannot be read or written counts as missing.
 */
export class ResultCache {
  readonly #folder = join(homeFolder(), 'Results')

  get<Value>(key: string): Value | undefined {
    return attempt(() => {
      const path = join(this.#folder, key)
      const value = deserialize(readFileSync(path))
      utimesSync(path, new Date(), new Date())
      return value
    })
  }

  put(key: string, value: unknown): void {
    attempt(() => {
      const draft = join(this.#folder, `${key}.${process.pid}`)
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 })
      writeFileSync(draft, serialize(value))
      renameSync(draft, join(this.#folder, key))
    })
  }

  async remember<Value>(key: string, make: () => Promise<Value>): Promise<Value> {
    const known = this.get<Value>(key)
    if (known !== undefined) return known
    const made = await make()
    this.put(key, made)
    return made
  }

  /** Deletes the least recently used entries until the cache is within its size limit. */
  prune(): void {
    attempt(() => {
      const paths = readdirSync(this.#folder).map((name) => join(this.#folder, name))
      const files = paths
        .map((path) => ({ path, stats: statSync(path) }))
        .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
      let bytes = 0
      for (const { path, stats } of files) if ((bytes += stats.size) > MAX_BYTES) rmSync(path)
    })
  }
}

function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
