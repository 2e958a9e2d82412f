import { z } from 'zod'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { BOOK_ARGUMENT, param } from '../../command-line/parameters.ts'
import type { RunHeading } from '../../domain/run.ts'
import { id } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export interface Repetition {
  run: RunHeading
  identical: boolean
  /** One sentence for each trade or total that differs. */
  differences: string[]
  warnings: Warning[]
}

export const repeat = defineAnalysis({
  calls: { 'runs.repeat': { input: z.strictObject({ id: id.optional() }), work: 'repeat' } },
  commands: {
    repeat: {
      description: 'recompute a stored run from its own inputs, and compare every figure',
      args: { book: BOOK_ARGUMENT },
      flags: { run: param.count('id', 'the run’s number; the latest if left out') },
    },
  },
})
