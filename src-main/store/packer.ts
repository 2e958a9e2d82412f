import type { z } from 'zod'
import { plainWarnings } from '../../src-engine/base/warnings.ts'
import { modelSchema, type Model } from '../../src-engine/models/index.ts'
import type { Connection } from './connection.ts'
import { cachedByText, decode, parseColumn } from './decode.ts'
import { compactJson } from './digest.ts'

/** Converts values that contain models to and from JSON. Each set of residuals is stored once for the whole book. */
export class Packer {
  readonly #db: Connection
  readonly #residuals = new Map<string, unknown>()

  readonly unpackModel = cachedByText((json, subject): Model | null => {
    const stored = parseColumn(json, subject, (key, part) =>
      key === 'residuals' ? this.#residualsOf(part as string, subject) : part,
    )
    const model = decode(modelSchema.nullable(), stored, subject)
    // Models share one copy of their residuals, so that each set is held and hashed once.
    return model && 'residuals' in model ? { ...model, residuals: (stored as typeof model).residuals } : model
  })

  constructor(db: Connection) {
    this.#db = db
  }

  pack(value: unknown): string {
    return compactJson(plainWarnings(value), (hash, residuals) => {
      if (this.#db.prepare('SELECT 1 FROM residuals WHERE hash = ?').get(hash)) return
      this.#db.prepare('INSERT INTO residuals (hash, by_date_json) VALUES (?, ?)').run(hash, JSON.stringify(residuals))
    })
  }

  unpack<Value>(schema: z.ZodType<Value>, json: string | null, subject: string): Value {
    const stored = parseColumn(json, subject, (key, part) =>
      key === 'model' ? this.unpackModel(JSON.stringify(part), subject) : part,
    )
    return decode(schema, stored, subject)
  }

  #residualsOf(hash: string, subject: string): unknown {
    if (!this.#residuals.has(hash)) {
      const json = this.#db.prepare('SELECT by_date_json FROM residuals WHERE hash = ?').pluck().get(hash)
      this.#residuals.set(hash, parseColumn((json as string | undefined) ?? null, subject))
    }
    return this.#residuals.get(hash)
  }
}
