import { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import type { Progress } from '../../../src-engine/base/progress.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { parseJob, settingsSchema, type Job } from '../../../src-engine/job/job.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { unconditioned } from '../../../src-engine/models/conditioning.ts'
import { clamp } from '../../../src-engine/numerics/arrays.ts'
import { ruinChance } from '../../../src-engine/numerics/tail-measures.ts'
import { screenChain } from '../../../src-engine/screen/screen.ts'
import type { Expiry } from '../../../src-engine/volatility/expiries.ts'
import { readChainFiles } from '../../command-line/chain-files.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import { about } from '../../command-line/files.ts'
import { readSeries } from '../../command-line/reading.ts'
import { Calendar } from '../../domain/calendar.ts'
import { fitHistory } from '../../market-data/fit-history.ts'
import { onSteps, windowOf } from '../../market-data/histories.ts'
import type { ScreenFlags } from './definition.ts'
import { planScreen, stepWarnings } from './plan.ts'

/**
 * By default, an expiry gets enough paths to put `inTail` of them beyond the capital's quantile, within these limits.
 */
const DEFAULT_PATHS = { inTail: 25, min: 25_000, max: 100_000 }
/**
 * The greatest age of the last close, in trading days before the chain, at which it still gives the spot, and today's
 * volatility.
 */
const OLDEST = { spot: 3, volatility: 63 }

/** Validates the flags that are a pricing job's settings. */
export function settingsOf(flags: ScreenFlags) {
  const { paths, seed, confidence, hedgeEverySteps, hurdleRate } = settingsSchema.shape
  return checkFlags(
    z.object({ paths: paths.unwrap().optional(), seed, confidence, hedgeEverySteps, hurdleRate }),
    { ...flags, hedgeEverySteps: flags.hedgeEvery },
    { hedgeEverySteps: '--hedge-every' },
  )
}

function defaultPaths(confidence: number, years: number): number {
  const { inTail, min, max } = DEFAULT_PATHS
  return clamp(1000 * Math.round(inTail / ruinChance(confidence, years) / 1000), min, max)
}

/** Fits a model to a history's closes up to `date`. If they are recent, the model is conditioned on them. */
async function modelOn(date: string, path: string, calendar: Calendar, flags: ScreenFlags) {
  const { name, warnings: read, ...series } = await readSeries(path, flags.series, flags)
  const history = windowOf(series, flags.from, date)
  const [from, to] = [history.dates[0], history.dates.at(-1)]
  if (!to)
    throw new InputError(
      `${path}: It has no prices ${flags.from ? `from ${flags.from} ` : ''}up to the chain's date, ${date}.`,
    )
  const { model, method, stepsPerYear, warnings } = about(path, () =>
    fitHistory(history, { model: flags.model, method: flags.method }),
  )
  const age = calendar.daysBetween(to, date)
  const isRecent = age <= OLDEST.volatility
  const endsEarly = warningIf(
    calendar.stepsBetween(to, date, stepsPerYear) > 0,
    'history-ends-early',
    `The history ends on ${to}, before the chain's date, so volatility starts ${isRecent ? 'as it was then' : 'at its long-run level'}.`,
  )
  return {
    asset: { name, spot: onSteps(history).closes.at(-1)!, model: isRecent ? model : unconditioned(model) },
    stepsPerYear,
    age,
    fitted: { from, to, method },
    warnings: [...read, ...warnings, ...endsEarly, ...stepWarnings(name, stepsPerYear)],
  }
}

/** Screens a chain in a file, on a model fitted to the history in another. */
export async function screenFiles(path: string, flags: ScreenFlags, progress: Progress) {
  if (!flags.history)
    throw new InputError('Give the underlying’s prices with --history FILE, or name a book’s asset with --asset.')
  const settings = settingsOf(flags)
  const { chains, live, dividendYield, ...read } = await readChainFiles([path], flags)
  const [chain, calendar] = [chains.at(-1)!, new Calendar(read.settings)]
  const { asset, stepsPerYear, age, fitted, warnings } = await modelOn(chain.date, flags.history, calendar, flags)

  function jobFor({ expiry, days, years, rate, forward, quotes: [{ right, strike }] }: Expiry): Job {
    if (!forward && !chain.spot && age > OLDEST.spot) {
      throw new InputError(
        `There is no spot for ${chain.date}: the chain has none, no strike of ${expiry} has both a call and a put to imply one, and the history ends on ${fitted.to}.`,
      )
    }
    const tenorSteps = Math.max(1, Math.round((days * stepsPerYear) / TRADING_DAYS_PER_YEAR))
    return parseJob({
      market: { stepsPerYear, assets: [{ ...asset, dividendYield: dividendYield ?? 0 }], curve: { rate: rate ?? 0 } },
      product: { kind: 'european', right, strike, tenorSteps },
      settings: { ...settings, paths: settings.paths ?? defaultPaths(settings.confidence, years) },
    })
  }
  const plan = about(path, () => planScreen(chain, live, flags.expiry, jobFor))
  const screen = screenChain(plan.expiries, progress)
  const noYield = warningIf(
    dividendYield === null && !(read.american && chain.spot),
    'no-dividend-yield',
    'The chain implies no dividend yield and none is given, so the yield is taken as 0.',
  )
  return {
    asset: asset.name,
    date: chain.date,
    fitted,
    dividendYield: dividendYield ?? 0,
    ...screen,
    warnings: [...read.warnings, ...warnings, ...noYield, ...plan.warnings, ...screen.warnings],
  }
}
