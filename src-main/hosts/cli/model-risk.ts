import { basename } from 'node:path'
import { InputError } from '../../../src-engine/base/input.ts'
import { formulas } from '../../../src-engine/model-risk/formulas.ts'
import type { ProposalName } from '../../../src-engine/model-risk/hedge.ts'
import { hedgeStatedJob } from '../../../src-engine/model-risk/job.ts'
import { checkTheta } from '../../../src-engine/model-risk/theta.ts'
import { modelRiskSheets } from '../../api/listed-sheets.ts'
import { hedgeChoicesSchema, hedgeNote, type Claim, type ModelRiskReport } from '../../api/listed.ts'
import { MAX_CHAINS, reportModelRisk } from '../../listed/model-risk.ts'
import { readChainFiles, type ChainFlags } from './chain-files.ts'
import { checkFlags } from './check-flags.ts'
import { about, readJson } from './files.ts'
import { printResult, progressOf } from './output.ts'
import { writeSheets } from './tables.ts'

interface ModelRiskFlags extends ChainFlags {
  period: number
  hold?: Claim[]
  underlying: number
  book?: ProposalName
}

const { progress } = progressOf('Calibrating')

function choicesOf(flags: ModelRiskFlags) {
  const choices = checkFlags(
    hedgeChoicesSchema.strip(),
    { ...flags, periodDays: flags.period, claims: flags.hold ?? [], underlyingHeld: flags.underlying },
    { periodDays: '--period', claims: '--hold', underlyingHeld: '--underlying' },
  )
  if (choices.theta) checkTheta(formulas[choices.formula], choices.theta, '--theta')
  return choices
}

/** The report with its parameters by name, once it is exported. A report with no hedge is a refusal here. */
async function delivered(report: ModelRiskReport, source: string, out?: string) {
  const { hedge, calibration, history, ...rest } = report
  if (typeof hedge === 'string') throw new InputError(`${source}: ${hedge}`)
  if (out) await writeSheets(out, modelRiskSheets(report))
  const named = <T extends { parameters: number[] }>(one: T) => ({
    ...one,
    parameters: Object.fromEntries(formulas[report.formula].parameters.map(({ name }, i) => [name, one.parameters[i]])),
  })
  return { ...rest, ...hedge, calibration: named(calibration), history: history.map(named) }
}

async function hedgeInBook(path: string, asset: string, flags: ModelRiskFlags): Promise<void> {
  const [{ assetNamed, printFromBook }, { modelRiskInBook }, { bookOrders }] = await Promise.all([
    import('./open-book.ts'),
    import('../../listed/from-book.ts'),
    import('../../listed/booking.ts'),
  ])
  await printFromBook(path, async (book, pool) => {
    const assetId = assetNamed(book, asset).id
    const report = await modelRiskInBook(book, pool, { assetId, date: flags.date, ...choicesOf(flags) }, { progress })
    const result = await delivered(report, path, flags.out)
    if (!flags.book) return result
    const proposal = result.proposals.find(({ name }) => name === flags.book)
    if (!proposal) throw InputError.at('--book', `there are too few instruments for a ${flags.book} trade`)
    const orders = proposal.legs.map(({ option, units, price }) => ({ option, units, price }))
    return { ...result, booked: bookOrders(book, { assetId, orders, note: hedgeNote(report) }) }
  })
}

export async function modelRiskCommand(paths: string[], flags: ModelRiskFlags): Promise<void> {
  if (flags.asset !== undefined) {
    if (paths.length > 1) throw InputError.at('--asset', 'takes one book')
    return hedgeInBook(paths[0], flags.asset, flags)
  }
  if (flags.book) throw InputError.at('--book', 'needs a book, and --asset to name the asset in it')
  const { claims, ...choices } = choicesOf(flags)
  if (claims.length === 0) throw new InputError('Give the position to hedge, as in --hold "-100 call 2900 2019-12-20".')
  const { chains, settings, dividendYield, warnings } = await readChainFiles(paths, flags)
  const study = {
    ...choices,
    asset: basename(paths[0]),
    position: claims,
    settings,
    warnings,
    chains: chains.slice(-MAX_CHAINS),
    mayGoBack: !flags.date,
    dividendYield: dividendYield ?? 0,
  }
  const source = paths.join(', ')
  const report = about(source, () => reportModelRisk(study, progress))
  printResult(await delivered(report, source, flags.out))
}

export const modelHedgeCommand = (path: string): void =>
  printResult({ ...readJson(path, hedgeStatedJob), warnings: [] })
