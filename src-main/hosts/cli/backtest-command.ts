import type { Command } from 'commander'
import { DEFAULT_RULE, VOLATILITY_RULES } from '../../../src-engine/portfolio/volatility-rules.ts'
import { choice, tablesOption, toCount, toDate, toNumber } from './options.ts'

export function addBacktestCommand(program: Command): void {
  program
    .command('backtest')
    .description(
      'deal a trade again and again through history, count breaches of its quantiles, and compare its hedge with Black-Scholes',
    )
    .argument('<book>')
    .addOption(tablesOption())
    .argument('<trade>', 'its number', toCount)
    .option('--years <years>', 'of history behind each fit; 10 if left out', toNumber)
    .option('--starts <count>', 'at most; 120 if left out', toCount)
    .option('--to <date>', 'where the last one ends; the valuation date if left out', toDate)
    .addOption(
      choice(
        '--delta-volatility <rule>',
        `the volatility behind deltaPnl; ${DEFAULT_RULE} if left out`,
        VOLATILITY_RULES,
      ),
    )
    .option('--paths <count>', 'that each start’s hedge is fitted on; 5120 if left out', toCount)
    .action(async (book, id, options) => (await import('./backtest.ts')).backtestCommand(book, id, options))
}
