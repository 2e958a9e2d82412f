// Each command loads its own code, so that `price` starts quickly and never touches SQLite.
import { Command, CommanderError, Option } from 'commander'
import manifest from '../../../package.json' with { type: 'json' }
import { InputError, messageOf } from '../../../src-engine/input.ts'
import { MODEL_CHOICES } from '../../../src-engine/models/index.ts'
import { SWEEP_INPUTS } from '../../../src-engine/sweeps/inputs.ts'
import { STEP_LENGTHS } from '../../api/dates.ts'
import { addLabCommands } from './lab-commands.ts'
import { addListedCommands } from './listed-commands.ts'
import { toNumber, withReadingFlags } from './options.ts'
import { clearProgress } from './output.ts'

const BAD_INPUT = 2

const program = new Command('hurdle')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .enablePositionalOptions()
  .argument('[book]', 'the book to open; the last one used if left out')
  .option('--browser', 'serve the workstation to a browser instead of opening a window')
  .action(async (book, options) => (await import('./open.ts')).openCommand(book, options))

const readingCommand = (name: string) => withReadingFlags(program.command(name).argument('<file>', 'a price history'))

program
  .command('price')
  .description("find a job's optimal hedge and its range of pricing")
  .argument('<job>', 'a JSON file')
  .action(async (job) => (await import('./jobs.ts')).priceCommand(job))

program
  .command('hedge')
  .description("print a job's value and hedge functions on one date, at a sample of its paths")
  .argument('<job>', 'a JSON file')
  .option('--step <step>', 'a hedge date, in steps from today', toNumber, 0)
  .addOption(new Option('--side <side>').choices(['seller', 'buyer']).default('seller'))
  .action(async (job, options) => (await import('./jobs.ts')).hedgeCommand(job, options))

program
  .command('sweep')
  .description('price a job at several values of one input')
  .argument('<job>', 'a JSON file')
  .addOption(new Option('--over <input>').choices(SWEEP_INPUTS).makeOptionMandatory())
  .option('--values <list>', 'such as 1,5,21', (list) => list.split(',').map(toNumber))
  .option('--history <files...>', 'for a sweep over models: a price file for each asset, as FILE or FILE#SERIES')
  .action(async (job, options) => (await import('./jobs.ts')).sweepCommand(job, options))

readingCommand('inspect')
  .description('print what an import would read, and store nothing')
  .action(async (file, options) => (await import('./histories.ts')).inspectCommand(file, options))

readingCommand('fit')
  .description('fit an asset model to a price history')
  .option('--series <name>', 'which series, if the file has several')
  .option('--from <date>', 'the first date to use, as YYYY-MM-DD')
  .option('--to <date>', 'the last date to use')
  .addOption(new Option('--model <kind>', 'the model').choices(MODEL_CHOICES).default('garch'))
  .addOption(
    new Option('--method <method>', 'how to fit it; the model’s own default if left out').choices([
      'moments',
      'likelihood',
    ]),
  )
  .addOption(
    new Option('--steps <steps>', 'the step to fit on; the history’s own if left out').choices(
      Object.keys(STEP_LENGTHS),
    ),
  )
  .action(async (file, options) => (await import('./histories.ts')).fitCommand(file, options))

program
  .command('sample')
  .description('write the sample book to a new file')
  .argument('<book>')
  .action(async (book) => (await import('./books.ts')).sampleCommand(book))

program
  .command('run')
  .description('value a book and store the run')
  .argument('<book>')
  .action(async (book) => (await import('./books.ts')).runCommand(book))

addListedCommands(program)
addLabCommands(program)

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1))

program.parseAsync().catch((error) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT // it has printed its own message
    return
  }
  clearProgress()
  console.error(`error: ${messageOf(error)}`)
  process.exitCode = error instanceof InputError ? BAD_INPUT : 1
})
