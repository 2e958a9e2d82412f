import type { ImportEffect } from '../../domain/import.ts'

const SHOWN_CHANGES = 5

/** Counts what an import does to one part of the book. */
export class Tally {
  readonly effect: ImportEffect

  constructor(name: string, isNew = false) {
    this.effect = { name, isNew, added: 0, unchanged: 0, overwritten: 0, changes: [] }
  }

  /** Answers whether there is anything to write. */
  count<Value extends string | number>(where: string, before: Value | undefined, after: Value): boolean {
    if (before === undefined) this.effect.added++
    else if (before === after) this.effect.unchanged++
    else if (this.effect.overwritten++ < SHOWN_CHANGES) this.effect.changes.push(`${where}: ${before} → ${after}`)
    return before !== after
  }
}

/** Work that yields wherever it can pause. */
export type Steps<Result = void> = Generator<void, Result>

/** What an import would do, and how to do it. */
export interface ImportPlan {
  effects: ImportEffect[]
  warnings: string[]
  write(): Steps
}
