import type { Warning } from '../../../src-engine/base/warnings.ts'
import type { ImportEffect } from '../../domain/import.ts'

const SHOWN_CHANGES = 5

/** Counts the added, unchanged and overwritten records in one part of the book. */
export class Tally {
  readonly effect: ImportEffect

  constructor(name: string, isNew = false, series?: number) {
    this.effect = { name, series, isNew, added: 0, unchanged: 0, overwritten: 0, changes: [] }
  }

  /** Counts one record, and returns whether it needs to be written. */
  count<Value extends string | number>(where: string, before: Value | undefined, after: Value): boolean {
    if (before === undefined) this.effect.added++
    else if (before === after) this.effect.unchanged++
    else if (this.effect.overwritten++ < SHOWN_CHANGES) this.effect.changes.push(`${where}: ${before} → ${after}`)
    return before !== after
  }
}

/** A long task, as a generator that yields wherever it can be paused. */
export type Steps<Result = void> = Generator<void, Result>

/** The effects of an import, and the function that writes them. */
export interface ImportPlan {
  effects: ImportEffect[]
  warnings: Warning[]
  write(): Steps
}

export const joinPlans = (plans: ImportPlan[]): ImportPlan => ({
  effects: plans.flatMap(({ effects }) => effects),
  warnings: plans.flatMap(({ warnings }) => warnings),
  *write() {
    for (const plan of plans) yield* plan.write()
  },
})
