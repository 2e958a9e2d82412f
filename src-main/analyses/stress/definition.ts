import { InputError } from '../../../src-engine/base/input.ts'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { BOOK_ARGUMENT, conflictingWith, param } from '../../command-line/parameters.ts'
import type { Money } from '../../domain/money.ts'
import type { TradeOutcome } from '../../domain/run.ts'
import type { Stress } from '../../domain/stress.ts'
import { nothing } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export type DateSpan = Record<'from' | 'to', string>

export interface StressResult {
  stress: Stress
  /** With the optimal hedges. */
  pnl: Money
  /** With the holdings on record in place of the optimal hedges. */
  pnlAsHeld: Money
  /** Worst first. */
  trades: TradeOutcome[]
  /** For a historical stress: the date whose close stands for today's, and the last date. */
  window?: DateSpan
  /** For a historical stress: the asset and the currency whose returns are its `spot` and its `fx`. */
  leading?: { asset: string; currency?: string }
}

/** The book's worst day, week and month in its assets' histories. */
export interface HistoricalStresses {
  stresses: StressResult[]
  searched: DateSpan | null
  warnings: Warning[]
}

/** The returns and the relative changes in volatility that the grid crosses. */
export const GRID = { spots: [-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2], volatilities: [0.5, 0.25, 0, -0.25] }

function addMove(text: string, earlier: { name: string; spot: number }[] = []) {
  const [, name, spot] = /^(.+)=([^=]+)$/.exec(text) ?? []
  if (name && spot.trim() && Number.isFinite(Number(spot)))
    return [...earlier, { name: name.trim(), spot: Number(spot) }]
  throw new InputError('Write a name and a return as a decimal, as in EUR=-0.1.')
}

const MOVE_FLAGS = {
  spot: param.number('return', 'every asset’s return to the next close, as a decimal; exchange rates stay'),
  fx: param.number('return', 'every foreign currency’s return against the book’s, as a decimal'),
  move: param.custom(addMove)('name=return', 'one asset’s or currency’s own return, such as EUR=-0.1; may be repeated'),
  volatility: param.number('change', 'the relative change in today’s volatility: 0.5 takes 20% to 30%'),
  longRunVolatility: param.number('change', 'the relative change in the level that volatility reverts to'),
  correlation: param.number('shift', 'the amount added to every correlation'),
  rate: param.number('shift', 'the amount added to every interest rate, as a decimal'),
}

export const stressTest = defineAnalysis({
  calls: {
    'risk.stresses': { input: nothing, work: 'stresses' },
    /** The results are ordered by volatility, then by spot. */
    'risk.grid': { input: nothing, work: 'grid' },
    'risk.historical': { input: nothing, work: 'historical' },
  },
  commands: {
    stress: {
      description:
        'revalue the book under its saved stresses and its worst day, week and month, or under the stress given',
      args: { book: BOOK_ARGUMENT },
      flags: {
        ...MOVE_FLAGS,
        save: param.text('name', 'save the stress in the book under this name'),
        grid: conflictingWith(
          Object.keys(MOVE_FLAGS),
          param.toggle('revalue on the grid of spot against volatility instead'),
        ),
      },
      writesTables: true,
      usesLastRun: true,
    },
  },
})
