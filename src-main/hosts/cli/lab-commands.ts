import type { Command } from 'commander'
import { GOALS, INSTRUMENTS } from '../../../src-engine/overlay/choices.ts'
import { BARRIER_METHODS } from '../../../src-engine/static-hedges/job.ts'
import { choice, tablesOption, toCount, toNumber, toNumbers } from './options.ts'

const BOOK = ['--book', 'book the hedge, at the prices shown'] as const

/** Hedging with options. */
export function addLabCommands(program: Command): void {
  program
    .command('static-hedge')
    .description('build the static hedge of a barrier, one-touch, ladder, lookback, variance swap or curved payoff')
    .argument('<job>', 'a JSON file')
    .addOption(tablesOption())
    .action(async (job, options) => (await import('./lab-jobs.ts')).staticHedgeCommand(job, options))

  program
    .command('hedge-trade')
    .description('build a booked trade’s static hedge, and set it beside the dynamic one')
    .argument('<book>')
    .argument('<trade>', 'its number', toCount)
    .addOption(choice('--method <method>', 'for a barrier', BARRIER_METHODS))
    .option('--periods <count>', 'the expiries that a barrier’s hedge may use', toNumber)
    .option('--strikes <count>', 'of a strip, or the rungs of a lookback', toNumber)
    .option('--atm-vol <vol>', 'in place of the chain’s or the model’s', toNumber)
    .option('--skew <skew>', 'likewise', toNumber)
    .option('--smile <smile>', 'likewise', toNumber)
    .option(...BOOK)
    .addOption(tablesOption())
    .action(async (book, trade, options) => (await import('./lab-books.ts')).hedgeTradeCommand(book, trade, options))

  program
    .command('overlay')
    .description('choose the few options that cut residual risk most')
    .argument('<file>', 'a book, or a .json job to price')
    .option('--trade <trade>', 'one trade of the book; all if left out', toCount)
    .option('--legs <count>', 'the most instruments to trade', toNumber)
    .addOption(choice('--instruments <kind>', 'what to choose from', INSTRUMENTS))
    .addOption(choice('--goal <goal>', 'what to make least, spreads included', GOALS))
    .option('--spread <vol>', 'from bid to ask, for whatever has no quote, such as 0.01', toNumber)
    .option('--strikes <list>', 'as shares of the spot, such as 0.8,0.9,1', toNumbers)
    .option(...BOOK)
    .addOption(tablesOption())
    .action(async (file: string, options) =>
      /\.json$/i.test(file)
        ? (await import('./lab-jobs.ts')).overlayJobCommand(file, options)
        : (await import('./lab-books.ts')).overlayCommand(file, options),
    )

  program
    .command('basket')
    .description('print a basket option’s exposure to volatility and correlation')
    .argument('<book>')
    .argument('<trade>', 'its number', toCount)
    .option('--index <asset>', 'the asset whose chain gives the basket’s implied volatility')
    .option('--index-vol <vol>', 'or that volatility itself', toNumber)
    .option('--vol-doubt <share>', 'the deviation of each volatility, as a share of it', toNumber)
    .option('--correlation-doubt <deviation>', 'that of the correlation', toNumber)
    .addOption(tablesOption())
    .action(async (book, trade, options) => (await import('./lab-books.ts')).basketCommand(book, trade, options))
}
