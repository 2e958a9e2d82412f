import { Option, type Command } from 'commander'
import { GROUPINGS } from '../../analyses/capital/allocation.ts'
import { CALENDAR_NAMES } from '../../domain/holidays.ts'
import { addBacktestCommand } from './backtest-command.ts'
import { choice, tablesOption, toCount, toDate, toNumber, withImportFlags } from './options.ts'

const books = () => import('./books.ts')
const risk = () => import('./risk.ts')

/** Keeping a book, running it, and reviewing its risk. */
export function addBookCommands(program: Command): void {
  const onBook = (name: string, description: string) =>
    program.command(name).description(description).argument('<book>')
  const withTables = (name: string, description: string) => onBook(name, description).addOption(tablesOption())

  onBook('new', 'write an empty book to a new file').action(async (book) => (await books()).newCommand(book))

  onBook('sample', 'write the sample book to a new file').action(async (book) => (await books()).sampleCommand(book))

  onBook('backup', 'back a book up now, and list its backups')
    .option('--list', 'only list them')
    .action(async (book, options) => (await books()).backupCommand(book, options))

  onBook('restore', 'write a backup of a book to a new file')
    .option('--backup <number>', 'as listed; 1, the newest, if left out', toCount, 1)
    .option('--out <file>', 'beside the book, if left out')
    .action(async (book, options) => (await books()).restoreCommand(book, options))

  onBook('settings', 'print a book’s settings, after any changes')
    .option('--date <date>', 'the valuation date', toDate)
    .addOption(choice('--calendar <name>', 'its trading days', CALENDAR_NAMES))
    .option('--rate <rate>', 'a flat continuous rate, as a decimal', toNumber)
    .option('--currency <label>')
    .option('--paths <count>', 'for each trade', toCount)
    .option('--seed <seed>', 'of the paths', toCount)
    .option('--confidence <level>', 'a year, as a decimal', toNumber)
    .option('--from <file>', 'JSON with any of the settings as printed, such as limits, stresses and holidays')
    .action(async (book, options) => (await books()).settingsCommand(book, options))

  onBook('run', 'value a book and store the run')
    .option('--date <date>', 'first move the valuation date', toDate)
    .action(async (book, options) => (await books()).runCommand(book, options))

  onBook('runs', 'list the stored runs').action(async (book) => (await books()).runsCommand(book))

  onBook('repeat', 'work a stored run out again from its own inputs, and compare')
    .option('--run <id>', 'the latest, if left out', toCount)
    .action(async (book, options) => (await books()).repeatCommand(book, options))

  onBook('audit', 'list every change to the trades')
    .option('--trade <id>', 'to one trade only', toCount)
    .option('--undo <change>', 'first put its trade back as it was before this change', toCount)
    .action(async (book, options) => (await books()).auditCommand(book, options))

  onBook('life', 'print a trade’s fixings, payments and state so far')
    .argument('<trade>', 'its number', toCount)
    .action(async (book, id) => (await risk()).lifeCommand(book, id))

  withTables('hedges', 'print each asset’s optimal holding, what is held, and the order between them')
    .option('--book', 'record the orders as done at the spot')
    .option('--allow-stale', 'record them even where the spot is the close of an earlier day')
    .action(async (book, options) => (await import('./hedges.ts')).hedgesCommand(book, options))

  withTables('explain', 'explain the change in value between two runs')
    .option('--from <run>', 'the last of an earlier date, if left out', toCount)
    .option('--to <run>', 'the latest, if left out', toCount)
    .action(async (book, options) => (await risk()).explainCommand(book, options))

  onBook('risk', 'print the latest run’s capital, tail figures, allocation, limits and worst paths')
    .addOption(choice('--by <grouping>', 'of the allocation', GROUPINGS).default('trade'))
    .action(async (book, options) => (await risk()).riskCommand(book, options))

  withTables('path', 'follow the hedged book along one of its paths')
    .argument('[number]', 'the worst, if left out', toCount)
    .action(async (book, number, options) => (await risk()).pathCommand(book, number, options))

  withTables(
    'stress',
    'value the book under its saved stresses and its worst day, week and month, or under the stress given',
  )
    .option('--spot <return>', 'every asset’s return to the next close, as a decimal', toNumber)
    .option('--volatility <change>', 'in today’s volatility, relative: 0.5 takes 20% to 30%', toNumber)
    .option('--long-run-volatility <change>', 'in the level that volatility reverts to, relative', toNumber)
    .option('--correlation <shift>', 'added to every one', toNumber)
    .option('--rate <shift>', 'added to every one', toNumber)
    .option('--save <name>', 'keep it among the book’s stresses')
    .addOption(
      new Option('--grid', 'the grid of spot against volatility instead').conflicts([
        'spot',
        'volatility',
        'longRunVolatility',
        'correlation',
        'rate',
      ]),
    )
    .action(async (book, options) => (await risk()).stressCommand(book, options))

  withTables('replay', 'hedge today’s book through a window of history')
    .requiredOption('--from <date>', 'the close that stands for today’s', toDate)
    .requiredOption('--to <date>', 'the last close', toDate)
    .option('--stand-in <asset>', 'whose returns an asset with no history then follows')
    .option('--full', 'refit every day on all the book’s paths, as a run would; slower')
    .action(async (book, options) => (await risk()).replayCommand(book, options))

  addBacktestCommand(program)

  withImportFlags(onBook('what-if', 'price trades on the capital that each would add, and check the limits'))
    .argument('<file>', 'of trades, as import reads them')
    .action(async (book, file, options) => (await risk()).whatIfCommand(book, file, options))

  onBook('report', 'write the latest run, or one trade, as a report')
    .requiredOption('--out <file>', '.pdf, .html, .xlsx or .csv')
    .option('--trade <id>', 'on this trade alone', toCount)
    .action(async (book, options) => (await books()).reportCommand(book, options))
}
