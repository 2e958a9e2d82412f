import { InputError } from '../../../src-engine/base/input.ts'
import { hedgeStatedJob } from '../../../src-engine/model-risk/job.ts'
import type { ModelRiskReport } from '../../../src-engine/model-risk/report.ts'
import { checkTheta } from '../../../src-engine/model-risk/theta.ts'
import { formulas } from '../../../src-engine/volatility/formulas/index.ts'
import { bookOrders } from '../../book/listed-orders.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import type { CommandCall } from '../../command-line/command.ts'
import { readJson } from '../../command-line/files.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { hedgeChoicesSchema, ordersFor, type HedgeChoices, type modelRisk } from './definition.ts'
import { modelRiskInBook } from './from-book.ts'
import { modelRiskOfFiles } from './from-files.ts'
import { modelRiskSheets } from './tables.ts'

type Flags = CommandCall<(typeof modelRisk.commands)['model-risk']>['flags']

function choicesOf(flags: Flags): HedgeChoices {
  const choices = checkFlags(
    hedgeChoicesSchema.strip(),
    { ...flags, periodDays: flags.period, claims: flags.hold ?? [], underlyingHeld: flags.underlying },
    { periodDays: '--period', claims: '--hold', underlyingHeld: '--underlying' },
  )
  if (choices.theta) checkTheta(formulas[choices.formula], choices.theta, '--theta')
  return choices
}

/** Prints the parameters by name. For a command, a report with no hedge is an error, which names the `source` files. */
function outcomeOf(report: ModelRiskReport, source: string) {
  const { hedge, calibration, history, ...rest } = report
  if (typeof hedge === 'string') throw new InputError(`${source}: ${hedge}`)
  const named = <T extends { parameters: number[] }>(one: T) => ({
    ...one,
    parameters: Object.fromEntries(formulas[report.formula].parameters.map(({ name }, i) => [name, one.parameters[i]])),
  })
  return {
    printed: { ...rest, ...hedge, calibration: named(calibration), history: history.map(named) },
    sheets: modelRiskSheets(report),
  }
}

export const calls = { 'modelRisk.hedge': modelRiskInBook } satisfies CallsOf<typeof modelRisk>

export const commands: CommandsOf<typeof modelRisk> = {
  async 'model-risk'({ args: { chains: paths }, flags, openBook, runner, showing }) {
    const options = showing('Calibrating')
    if (flags.asset === undefined) {
      if (flags.book) throw InputError.at('--book', 'needs a book, and --asset to name the asset in it')
      return outcomeOf(await modelRiskOfFiles(paths, flags, choicesOf(flags), options.progress), paths.join(', '))
    }

    if (paths.length > 1) throw InputError.at('--asset', 'takes one book')
    const book = await openBook(paths[0])
    const assetId = book.assets.requireNamed(flags.asset).id
    const report = await modelRiskInBook(book, runner, { assetId, date: flags.date, ...choicesOf(flags) }, options)
    const outcome = outcomeOf(report, paths[0])
    if (!flags.book) return outcome
    const proposal = outcome.printed.proposals.find(({ name }) => name === flags.book)
    if (!proposal) throw InputError.at('--book', `there are too few instruments for a ${flags.book} trade`)
    return { ...outcome, commit: () => ({ booked: bookOrders(book, ordersFor(assetId, report, proposal.legs)) }) }
  },

  'model-hedge': ({ args }) => ({ printed: readJson(args.job, hedgeStatedJob) }),
}
