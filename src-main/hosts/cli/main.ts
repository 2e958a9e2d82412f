// Each command loads its own code, so that `price` starts quickly and never touches SQLite.
import { existsSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import manifest from '../../../package.json' with { type: 'json' }
import { InputError } from '../../../src-engine/base/input.ts'
import { SWEEP_INPUTS } from '../../../src-engine/valuation/sweep-inputs.ts'
import { plainMessage } from '../../store/faults.ts'
import { log } from '../../system/log.ts'
import { addBookCommands } from './book-commands.ts'
import { addDataCommands } from './data-commands.ts'
import { addLabCommands } from './lab-commands.ts'
import { addListedCommands } from './listed-commands.ts'
import { choice, toNumber, toNumbers } from './options.ts'
import { clearProgress } from './output.ts'

const BAD_INPUT = 2

const program = new Command('hurdle')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .enablePositionalOptions()
  .argument('[book]', 'the book to open; the last one used if left out')
  .option('--browser', 'serve the workstation to a browser instead of opening a window')
  .helpCommand(true)
  .action(async (book: string | undefined, options) => {
    const isStrayWord = book !== undefined && /^[a-z-]+$/.test(book) && !existsSync(book)
    if (isStrayWord || program.args.length > 1)
      throw new InputError(`${book} is not a command. hurdle --help lists them.`)
    await (await import('./open.ts')).openCommand(book, options)
  })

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
  .addOption(choice('--side <side>', 'whose hedge', ['seller', 'buyer']).default('seller'))
  .action(async (job, options) => (await import('./jobs.ts')).hedgeCommand(job, options))

program
  .command('sweep')
  .description('price a job at several values of one input')
  .argument('<job>', 'a JSON file')
  .addOption(choice('--over <input>', 'what to vary', SWEEP_INPUTS).makeOptionMandatory())
  .option('--values <list>', 'such as 1,5,21', toNumbers)
  .option('--history <files...>', 'for a sweep over models: a price file for each asset, as FILE or FILE#SERIES')
  .action(async (job, options) => (await import('./jobs.ts')).sweepCommand(job, options))

program
  .command('schema')
  .description('print the JSON Schema of a job')
  .action(async () => (await import('./jobs.ts')).schemaCommand())

addBookCommands(program)
addDataCommands(program)
addListedCommands(program)
addLabCommands(program)
// So that the action above can name a mistyped command. Set any earlier, every command would inherit it.
program.allowExcessArguments()

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1))

program.parseAsync().catch((error) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT // it has printed its own message
    return
  }
  clearProgress()
  if (!(error instanceof InputError)) log(`hurdle ${process.argv[2]} failed.`, error)
  console.error(`error: ${plainMessage(error)}`)
  process.exitCode = error instanceof InputError ? BAD_INPUT : 1
})
