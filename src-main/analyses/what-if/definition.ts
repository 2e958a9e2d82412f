import { z } from 'zod'
import type { Side } from '../../../src-engine/base/side.ts'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import type { Estimate } from '../../../src-engine/numerics/statistics.ts'
import type { MarginalSide } from '../../../src-engine/portfolio/marginal.ts'
import { BOOK_ARGUMENT, IMPORT_FLAGS, param, required } from '../../command-line/parameters.ts'
import type { LimitUse } from '../../domain/limits.ts'
import type { Money } from '../../domain/money.ts'
import type { Position } from '../../domain/position.ts'
import { contractSchema } from '../../domain/trade.ts'
import type { ValuationSummary } from '../../domain/valuation.ts'
import { defineAnalysis } from '../define.ts'

export const marginalInput = z.strictObject({ trade: contractSchema, quantity: z.number().positive().max(1e12) })

/** What one side of a new trade would add to the book's capital and shortfall, and the use of the limits after it. */
export interface MarginalRisk extends Pick<MarginalSide, 'bound' | 'hedgeRatios'> {
  capital: Record<keyof Estimate, Money>
  shortfall: Money
  limits: LimitUse[]
}

export type MarginalView = Record<Side, MarginalRisk> & { warnings: Warning[] }

export const whatIf = defineAnalysis({
  calls: { 'risk.marginal': { input: marginalInput, work: 'marginal' } },
  commands: {
    'what-if': {
      description: 'price trades on the capital that each would add to the book, and check the limits',
      args: {
        book: BOOK_ARGUMENT,
        file: required(param.text('file', 'a file of trades, in any form that import reads')),
      },
      flags: IMPORT_FLAGS,
      writesTables: true,
    },
  },
})

/** One trade of a file, priced standalone (`alone`, for one unit) and against the book. */
export interface WhatIfTrade extends Position {
  line: number
  description: string
  title: string
  alone: ValuationSummary['figures']
  inBook: Record<Side, MarginalRisk>
}
