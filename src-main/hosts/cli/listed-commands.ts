import { InvalidArgumentError, Option, type Command } from 'commander'
import { FORMULA_NAMES } from '../../../src-engine/model-risk/formulas.ts'
import { PROPOSALS } from '../../../src-engine/model-risk/hedge.ts'
import { MODEL_CHOICES } from '../../../src-engine/models/index.ts'
import { RANKINGS } from '../../../src-engine/screen/rows.ts'
import { claimSchema, type Claim } from '../../api/listed.ts'
import { choice, tablesOption, toDate, toNumber, withReadingFlags } from './options.ts'

function addClaim(text: string, earlier: Claim[] = []): Claim[] {
  const [units, type, strike, expiry, ...rest] = text.trim().split(/\s+/)
  const claim = claimSchema.safeParse({ units: Number(units), type, strike: Number(strike), expiry })
  if (claim.success && rest.length === 0) return [...earlier, claim.data]
  throw new InvalidArgumentError(
    'Write units, type, strike and expiry, as in "-100 call 2900 2019-12-20". The types are call, put, digital-call and digital-put.',
  )
}

function toMatrix(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw new InvalidArgumentError('Write it row by row, as in [[0.01]].')
  }
}

/** For what a book has of its own. */
const forFiles = (flags: string, description: string) => new Option(flags, description).conflicts('asset')

const chainCommand = (program: Command, name: string) =>
  withReadingFlags(program.command(name))
    .option('--asset <name>', 'makes the file a book, and names the asset whose chains to use')
    .option('--date <date>', 'the day to use of a history of chains, or the date of a single one', toDate)
    .addOption(forFiles('--rate <rate>', 'the interest rate; implied by the chain if left out').argParser(toNumber))
    .addOption(forFiles('--dividend-yield <yield>', 'implied by the chain if left out').argParser(toNumber))
    .addOption(tablesOption())

export function addListedCommands(program: Command): void {
  chainCommand(program, 'screen')
    .description('rank the quotes of an option chain by the premium that they imply')
    .argument('<chain>', 'an option chain, or with --asset a book')
    .addOption(forFiles('--history <file>', 'the prices of the underlying, fitted up to the chain’s date'))
    .addOption(forFiles('--series <name>', 'which series, if the history has several'))
    .addOption(forFiles('--from <date>', 'the first date to fit').argParser(toDate))
    .addOption(forFiles('--model <kind>', 'garch if left out').choices(MODEL_CHOICES))
    .addOption(forFiles('--method <method>', 'how to fit it').choices(['moments', 'likelihood']))
    .addOption(
      forFiles('--paths <count>', 'if left out, from 100,000 for short expiries to 25,000 for long').argParser(
        toNumber,
      ),
    )
    .addOption(forFiles('--seed <seed>', '1 if left out').argParser(toNumber))
    .addOption(forFiles('--confidence <level>', 'per year; 0.999 if left out').argParser(toNumber))
    .option('--expiry <date>', 'one expiry; all of them if left out', toDate)
    .option('--hedge-every <steps>', 'steps between rebalancings', toNumber, 1)
    .option('--hurdle-rate <rate>', 'in place of what the asset earns when held long', toNumber)
    .addOption(choice('--rank <figure>', 'to sort by, best first', RANKINGS).default(RANKINGS[0]))
    .action(async (file, options) => (await import('./screen.ts')).screenCommand(file, options))

  chainCommand(program, 'model-risk')
    .description('calibrate a formula to option chains, and find the trades that leave a position the least risk')
    .argument('<chains...>', 'files of option chains, or with --asset a book')
    .addOption(choice('--formula <name>', 'to calibrate', FORMULA_NAMES).default('heston'))
    .option('--period <days>', 'trading days until the hedge is next changed', toNumber, 1)
    .option('--hold <option>', 'an option held, such as "-100 call 2900 2019-12-20"; may be repeated', addClaim)
    .option('--underlying <units>', 'units of the underlying held', toNumber, 0)
    .option('--theta <matrix>', 'the parameters’ covariance over the period, in place of its estimate', toMatrix)
    .option('--quote-error <share>', 'each quote’s deviation over the period, as a share of the spot', toNumber)
    .addOption(choice('--book <proposal>', 'with --asset: book it', PROPOSALS))
    .action(async (files, options) => (await import('./model-risk.ts')).modelRiskCommand(files, options))

  program
    .command('model-hedge')
    .description('find the hedge of model-risk for a job that states its parameters and instruments')
    .argument('<job>', 'a JSON file')
    .action(async (job) => (await import('./model-risk.ts')).modelHedgeCommand(job))
}
