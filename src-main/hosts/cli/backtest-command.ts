import type { Command } from 'commander'
import { tablesOption, toCount, toDate, toNumber } from './options.ts'

export function addBacktestCommand(program: Command): void {
  program
    .command('backtest')
    .description('deal a trade again and again through history, and count breaches of its quantiles')
    .argument('<book>')
    .addOption(tablesOption())
    .argument('<trade>', 'its number', toCount)
    .option('--years <years>', 'of history behind each fit; 10 if left out', toNumber)
    .option('--starts <count>', 'at most; 120 if left out', toCount)
    .option('--to <date>', 'where the last one ends; the valuation date if left out', toDate)
    .action(async (book, id, options) => (await import('./backtest.ts')).backtestCommand(book, id, options))
}
