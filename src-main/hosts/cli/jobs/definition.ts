import { SWEEP_INPUTS } from '../../../../src-engine/valuation/sweep-inputs.ts'
import type { CommandDefinition } from '../../../command-line/command.ts'
import { JOB_ARGUMENT, param, required, withDefault } from '../../../command-line/parameters.ts'

/** The commands on one job, which need no book. */
export const jobCommands = {
  price: { description: 'find a job’s optimal hedge and its range of pricing', args: { job: JOB_ARGUMENT } },
  hedge: {
    description: 'print a job’s value and hedge functions on one date, at a sample of its paths',
    args: { job: JOB_ARGUMENT },
    flags: {
      step: withDefault(param.number('step', 'a hedge date, in steps from today'), 0),
      side: withDefault(param.choice('side', 'the side whose hedge to print', ['seller', 'buyer'] as const), 'seller'),
    },
  },
  sweep: {
    description: 'price a job at several values of one input',
    args: { job: JOB_ARGUMENT },
    flags: {
      over: required(param.choice('input', 'the input to vary', SWEEP_INPUTS)),
      values: param.numbers('list', 'the input’s values, such as 1,5,21'),
      history: param.texts('files', 'for a sweep over models: a price file for each asset, as FILE or FILE#SERIES'),
    },
  },
} satisfies Record<string, CommandDefinition>
