import { z } from 'zod'
import { hedgingShape } from '../../../src-engine/job/job.ts'
import { FIT_METHODS } from '../../../src-engine/models/definition.ts'
import { MODEL_CHOICES } from '../../../src-engine/models/index.ts'
import { RANKINGS } from '../../../src-engine/screen/rows.ts'
import type { Screen } from '../../../src-engine/screen/screen.ts'
import type { CommandCall } from '../../command-line/command.ts'
import { CHAIN_FLAGS, forFilesOnly, param, required, withDefault } from '../../command-line/parameters.ts'
import { isoDate } from '../../domain/dates.ts'
import { chainChoiceSchema } from '../../domain/listed-orders.ts'
import { defineAnalysis } from '../define.ts'

/** Without an `expiry`, every expiry is screened. */
export const screenInput = chainChoiceSchema.extend({
  expiry: isoDate.optional(),
  hedgeEverySteps: z.int().min(1).max(252).default(1),
  hurdleRate: hedgingShape.hurdleRate,
})

export interface ChainScreen extends Screen {
  /** The asset's name, and the date of its chain. */
  asset: string
  date: string
}

/** A screen of one of a book's chains. Prices and risk are per unit, in `currency`. */
export type BookScreen = ChainScreen & { currency: string }

export const screen = defineAnalysis({
  calls: {
    'screen.expiries': { input: chainChoiceSchema },
    'screen.run': { input: screenInput, work: 'screen' },
  },
  commands: {
    screen: {
      description: 'rank the quotes of an option chain by their premium over the cost of hedging',
      args: { chain: required(param.text('chain', 'an option chain, or with --asset a book')) },
      flags: {
        ...CHAIN_FLAGS,
        history: forFilesOnly(param.text('file', 'the underlying’s prices, to fit a model up to the chain’s date')),
        series: forFilesOnly(param.text('name', 'the series to use, if the history has several')),
        from: forFilesOnly(param.date('date', 'the first date to fit')),
        model: forFilesOnly(param.choice('kind', 'the model to fit; garch if left out', MODEL_CHOICES)),
        method: forFilesOnly(param.choice('method', 'how to fit the model', FIT_METHODS)),
        paths: forFilesOnly(
          param.number(
            'count',
            'the paths for each expiry; if left out, from 100,000 for short expiries to 25,000 for long',
          ),
        ),
        seed: forFilesOnly(param.number('seed', 'the random seed; 1 if left out')),
        confidence: forFilesOnly(param.number('level', 'the confidence level of capital, per year; 0.999 if left out')),
        expiry: param.date('date', 'the expiry to screen; all of them if left out'),
        hedgeEvery: withDefault(param.number('steps', 'the steps between rebalancings'), 1),
        hurdleRate: param.number(
          'rate',
          'the required annual return on capital; if left out, that of a long position in the asset',
        ),
        rank: withDefault(param.choice('measure', 'the measure to sort by, best first', RANKINGS), RANKINGS[0]),
      },
      writesTables: true,
    },
  },
})

export type ScreenFlags = CommandCall<typeof screen.commands.screen>['flags']
