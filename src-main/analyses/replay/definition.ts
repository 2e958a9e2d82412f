import { z } from 'zod'
import { BOOK_ARGUMENT, param, required } from '../../command-line/parameters.ts'
import { isoDate } from '../../domain/dates.ts'
import { id } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export const replayInput = z.strictObject({
  from: isoDate,
  to: isoDate,
  /** An asset with no history in the window follows this asset's returns. */
  proxy: id.optional(),
  /** Refits every day on all the book's paths. */
  full: z.boolean().optional(),
})

export const replay = defineAnalysis({
  calls: { 'risk.replay': { input: replayInput, work: 'replay' } },
  commands: {
    replay: {
      description: 'hedge today’s book through a window of history',
      args: { book: BOOK_ARGUMENT },
      flags: {
        from: required(param.date('date', 'the date whose close stands for today’s')),
        to: required(param.date('date', 'the last date of the window')),
        standIn: param.text('asset', 'the asset whose returns are used for any asset with no history in the window'),
        full: param.toggle('refit every day on all the book’s paths, as a run would; slower'),
      },
      writesTables: true,
      usesLastRun: true,
    },
  },
})
