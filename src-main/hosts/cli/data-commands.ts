import type { Command } from 'commander'
import { MODEL_CHOICES } from '../../../src-engine/models/index.ts'
import { STEP_LENGTHS } from '../../domain/dates.ts'
import { choice, toDate, withImportFlags, withReadingFlags } from './options.ts'

const withFitFlags = (command: Command, usualModel: string) =>
  command
    .option('--from <date>', 'the first date to use, as YYYY-MM-DD', toDate)
    .option('--to <date>', 'the last date to use', toDate)
    .addOption(choice('--model <kind>', `the model; if left out, ${usualModel}`, MODEL_CHOICES))
    .addOption(
      choice('--method <method>', 'how to fit it; the model’s own default if left out', ['moments', 'likelihood']),
    )
    .addOption(
      choice('--steps <steps>', 'the step to fit on; the history’s own if left out', Object.keys(STEP_LENGTHS)),
    )

/** Reading files, fitting models, and moving data in and out of a book. */
export function addDataCommands(program: Command): void {
  withImportFlags(program.command('inspect'))
    .description('print what an import would read, and store nothing')
    .argument('<file>', 'prices, an option chain, a curve or trades, as text or .xlsx')
    .action(async (file, options) => (await import('./histories.ts')).inspectCommand(file, options))

  withFitFlags(withReadingFlags(program.command('fit')), 'garch')
    .description('fit an asset model to a price history')
    .argument('<file>', 'a price history')
    .option('--series <name>', 'which series, if the file has several')
    .action(async (file, options) => (await import('./histories.ts')).fitCommand(file, options))

  withImportFlags(program.command('import'))
    .description('import a file into a book, wholly or not at all')
    .argument('<book>')
    .argument('<file>')
    .option('--series <names...>', 'the histories or chains to take; all if left out')
    .option('--as <asset>', 'the asset that one series goes to')
    .option('--dry-run', 'print what would change, and store nothing')
    .action(async (book, file, options) => (await import('./market-data.ts')).importCommand(book, file, options))

  withFitFlags(
    program.command('refit'),
    'the asset’s own, or gjr-student-t for a first fit (garch with --method moments)',
  )
    .description('fit a book’s assets, measure their correlations, and set each model beside its data')
    .argument('<book>')
    .argument('[assets...]', 'left out, all that were fitted before')
    .action(async (book, assets, options) => (await import('./market-data.ts')).refitCommand(book, assets, options))

  program
    .command('export')
    .description('write a book’s trades and hedges, in the form that import reads')
    .argument('<book>')
    .requiredOption('--out <file>', '.xlsx or .csv')
    .action(async (book, options) => (await import('./market-data.ts')).exportCommand(book, options))

  program
    .command('template')
    .description('write a file of trades to fill in, with an example of each product')
    .argument('<file>', '.xlsx or .csv')
    .action(async (file) => (await import('./market-data.ts')).templateCommand(file))
}
