// Each command loads its own code, so that `price` starts quickly and never touches SQLite.
import { existsSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import manifest from '../../../package.json' with { type: 'json' }
import { InputError } from '../../../src-engine/base/input.ts'
import { analyses } from '../../analyses/index.ts'
import { plainMessage } from '../../store/faults.ts'
import { log } from '../../system/log.ts'
import { bookCommands } from './books/definition.ts'
import { dataCommands } from './data/definition.ts'
import { jobCommands } from './jobs/definition.ts'
import { marketCommands } from './market/definition.ts'
import { addCommands } from './register.ts'
import { clearProgress } from './terminal.ts'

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

addCommands(program, jobCommands, () => import('./jobs/run.ts'))
program
  .command('schema')
  .description('print the JSON Schema of a job')
  .action(async () =>
    console.log(JSON.stringify((await import('../../../src-engine/job/job.ts')).jobJsonSchema(), null, 2)),
  )
addCommands(program, bookCommands, () => import('./books/run.ts'))
addCommands(program, dataCommands, () => import('./data/run.ts'))
addCommands(program, marketCommands, () => import('./market/run.ts'))
for (const { definition, load } of analyses) addCommands(program, definition.commands, load)
// This lets the default action name a mistyped command. If it were set earlier, every command would inherit it.
program.allowExcessArguments()

// A reader that closes the pipe early, such as `head`, is not a failure.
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
