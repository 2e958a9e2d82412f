import { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { fitModel, type FitRequest } from '../../../src-engine/fitting/index.ts'
import { parseJob, settingsSchema, type Job } from '../../../src-engine/job/job.ts'
import { unconditioned } from '../../../src-engine/models/conditioning.ts'
import { clamp } from '../../../src-engine/numerics/arrays.ts'
import { ruinChance } from '../../../src-engine/numerics/tail-measures.ts'
import { ranked, type Ranking } from '../../../src-engine/screen/rows.ts'
import { screenChain } from '../../../src-engine/screen/screen.ts'
import { screenSheets } from '../../api/listed-sheets.ts'
import type { ChainScreen } from '../../api/listed.ts'
import { Calendar } from '../../domain/calendar.ts'
import type { Expiry } from '../../listed/expiries.ts'
import { planScreen, stepWarnings } from '../../listed/screen-plan.ts'
import { onSteps, windowOf } from '../../market-data/histories.ts'
import { readChainFiles, type ChainFlags } from './chain-files.ts'
import { checkFlags } from './check-flags.ts'
import { about } from './files.ts'
import { printResult, progressOf } from './output.ts'
import { readSeries } from './reading.ts'
import { writeSheets } from './tables.ts'

interface ScreenFlags extends ChainFlags, Pick<FitRequest, 'model' | 'method'> {
  history?: string
  series?: string
  from?: string
  paths?: number
  expiry?: string
  hedgeEvery: number
  rank: Ranking
}

/** The paths that an expiry gets unless told: enough to put `inTail` beyond the capital's quantile, within limits. */
const DEFAULT_PATHS = { inTail: 25, least: 25_000, most: 100_000 }
/** In trading days before the chain: a close older than the first is not its spot, and than the second says nothing of its volatility. */
const OLDEST = { spot: 3, volatility: 63 }

const { progress } = progressOf('Screening')

function settingsOf(flags: ScreenFlags) {
  const { paths, seed, confidence, hedgeEverySteps, hurdleRate } = settingsSchema.shape
  return checkFlags(
    z.object({ paths: paths.unwrap().optional(), seed, confidence, hedgeEverySteps, hurdleRate }),
    { ...flags, hedgeEverySteps: flags.hedgeEvery },
    { hedgeEverySteps: '--hedge-every' },
  )
}

function usualPaths(confidence: number, years: number): number {
  const { inTail, least, most } = DEFAULT_PATHS
  return clamp(1000 * Math.round(inTail / ruinChance(confidence, years) / 1000), least, most)
}

/** A history's model on a day, fitted to the closes up to it and, if they are recent, conditioned on them. */
async function modelOn(date: string, path: string, calendar: Calendar, flags: ScreenFlags) {
  const { name, warnings: read, ...series } = await readSeries(path, flags.series, flags)
  const history = windowOf(series, flags.from, date)
  const [from, to] = [history.dates[0], history.dates.at(-1)]
  if (!to)
    throw new InputError(
      `${path}: It has no prices ${flags.from ? `from ${flags.from} ` : ''}up to the chain's date, ${date}.`,
    )
  const stepped = about(path, () => onSteps(history))
  const { closes, stepsPerYear } = stepped
  const { model, method, warnings } = about(path, () =>
    fitModel({ ...stepped, model: flags.model, method: flags.method }),
  )
  const age = calendar.daysBetween(to, date)
  const isRecent = age <= OLDEST.volatility
  if (calendar.stepsBetween(to, date, stepsPerYear) > 0) {
    warnings.push(
      `The history ends on ${to}, before the chain's date, so volatility starts ${isRecent ? 'as it was then' : 'at its long-run level'}.`,
    )
  }
  return {
    asset: { name, spot: closes.at(-1)!, model: isRecent ? model : unconditioned(model) },
    stepsPerYear,
    age,
    fitted: { from, to, method },
    warnings: [...read, ...warnings, ...stepWarnings(name, stepsPerYear)],
  }
}

async function screenFiles(path: string, flags: ScreenFlags) {
  if (!flags.history)
    throw new InputError('Give the underlying’s prices with --history FILE, or name a book’s asset with --asset.')
  const settings = settingsOf(flags)
  const { chains, live, dividendYield, ...read } = await readChainFiles([path], flags)
  const [chain, calendar] = [chains.at(-1)!, new Calendar(read.settings)]
  const { asset, stepsPerYear, age, fitted, warnings } = await modelOn(chain.date, flags.history, calendar, flags)

  function jobFor({ expiry, years, rate, forward, quotes: [{ right, strike }] }: Expiry): Job {
    if (!forward && !chain.spot && age > OLDEST.spot) {
      throw new InputError(
        `There is no spot for ${chain.date}: the chain has none, no strike of ${expiry} has both a call and a put to imply one, and the history ends on ${fitted.to}.`,
      )
    }
    const tenorSteps = Math.max(1, calendar.stepsBetween(chain.date, expiry, stepsPerYear))
    return parseJob({
      market: { stepsPerYear, assets: [{ ...asset, dividendYield: dividendYield ?? 0 }], curve: { rate: rate ?? 0 } },
      product: { kind: 'european', right, strike, tenorSteps },
      settings: { ...settings, paths: settings.paths ?? usualPaths(settings.confidence, years) },
    })
  }
  const plan = about(path, () => planScreen(chain, live, flags.expiry, jobFor))
  const screen = screenChain(plan.expiries, progress)
  if (dividendYield === null)
    warnings.push('The chain implies no dividend yield and none is given, so it is taken as 0.')
  return {
    asset: asset.name,
    date: chain.date,
    fitted,
    dividendYield: dividendYield ?? 0,
    ...screen,
    warnings: [...read.warnings, ...warnings, ...plan.warnings, ...screen.warnings],
  }
}

export async function screenCommand(path: string, flags: ScreenFlags): Promise<void> {
  async function delivered<Screen extends ChainScreen>(screen: Screen): Promise<Screen> {
    const inOrder = { ...screen, rows: ranked(screen.rows, flags.rank) }
    if (flags.out) await writeSheets(flags.out, screenSheets(inOrder))
    return inOrder
  }

  const { asset, date, expiry } = flags
  if (asset === undefined) return printResult(await delivered(await screenFiles(path, flags)))
  const [{ assetNamed, printFromBook }, { screenInBook }] = await Promise.all([
    import('./open-book.ts'),
    import('../../listed/from-book.ts'),
  ])
  const { hedgeEverySteps, hurdleRate } = settingsOf(flags)
  await printFromBook(path, async (book, pool) => {
    const request = { assetId: assetNamed(book, asset).id, date, expiry, hedgeEverySteps, hurdleRate }
    return delivered(await screenInBook(book, pool, request, { progress }))
  })
}
