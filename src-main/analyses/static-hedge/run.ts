import { parseStaticJob } from '../../../src-engine/static-hedges/job.ts'
import { staticHedge } from '../../../src-engine/static-hedges/static-hedge.ts'
import { bookLegs } from '../../book/listed-orders.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import { readJson } from '../../command-line/files.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { tradeHedgeInput, type staticHedge as definition } from './definition.ts'
import { staticHedgeSheets } from './tables.ts'
import { tradeHedge } from './trade-hedge.ts'

export const calls = {
  'lab.staticHedge': (_book, runner, job, options) => runner.run('staticHedge', job, options),
  'lab.tradeHedge': tradeHedge,
} satisfies CallsOf<typeof definition>

// The charts' points, `profile` and `distribution`, are written to the tables but not printed.
export const commands: CommandsOf<typeof definition> = {
  'static-hedge'({ args, showing }) {
    const hedge = readJson(args.job, (json) => staticHedge(parseStaticJob(json), showing('Hedging').progress))
    return {
      printed: { ...hedge, profile: undefined, simulation: { ...hedge.simulation, distribution: undefined } },
      sheets: staticHedgeSheets(hedge),
    }
  },

  async 'hedge-trade'({
    args,
    flags: { book: shouldBook, atmVol, skew, smile, ...choices },
    openBook,
    runner,
    showing,
  }) {
    const input = checkFlags(
      tradeHedgeInput,
      { id: args.trade, market: { atmVol, skew, smile }, ...choices },
      { id: 'trade' },
    )
    const book = await openBook(args.book)
    const hedge = await tradeHedge(book, runner, input, showing('Hedging'))
    const comparison = { ...hedge.comparison, distribution: undefined }
    return {
      printed: { ...hedge, comparison, profile: undefined, trades: undefined },
      sheets: staticHedgeSheets(hedge),
      commit: shouldBook ? () => ({ booked: bookLegs(book, hedge.trades) }) : undefined,
    }
  },
}
