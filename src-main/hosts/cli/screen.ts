import { conditionOn } from '../../../src-engine/fitting/conditioning.ts'
import { fitModel, type FitRequest } from '../../../src-engine/fitting/index.ts'
import { InputError } from '../../../src-engine/input.ts'
import { parseJob, settingsSchema } from '../../../src-engine/job.ts'
import { ranked, type Ranking } from '../../../src-engine/screen/rows.ts'
import { screenChain } from '../../../src-engine/screen/screen.ts'
import { Calendar } from '../../api/calendar.ts'
import { screenSheets } from '../../api/listed-sheets.ts'
import type { ChainScreen } from '../../api/listed.ts'
import { planScreen, stepWarnings } from '../../listed/screen-plan.ts'
import { onSteps, windowOf } from '../../market-data/histories.ts'
import { about, checkFlags, readChainFiles, type ChainFlags } from './chain-files.ts'
import { clearProgress, printResult, showProgress } from './output.ts'
import { readSeries } from './reading.ts'

interface ScreenFlags extends ChainFlags, Pick<FitRequest, 'model' | 'method'> {
  history?: string
  series?: string
  from?: string
  paths?: number
  expiry?: string
  hedgeEvery: number
  rank: Ranking
}

/** Half a job's, as a chain has dozens of expiries. */
const USUAL_PATHS = 100_000

const progress = (done: number) => showProgress('Screening', done)

function settingsOf(flags: ScreenFlags) {
  const { paths, seed, confidence, hedgeEverySteps, hurdleRate } = settingsSchema.shape
  return checkFlags(
    { paths, seed, confidence, hedgeEverySteps, hurdleRate },
    { paths: USUAL_PATHS, ...flags, hedgeEverySteps: flags.hedgeEvery },
    { hedgeEverySteps: '--hedge-every' },
  )
}

async function screenFiles(path: string, flags: ScreenFlags) {
  const { history: historyPath, expiry, from, model: choice, method } = flags
  if (!historyPath)
    throw new InputError('Give the underlying’s prices with --history FILE, or name a book’s asset with --asset.')
  const settings = settingsOf(flags)
  const { chains, live, dividendYield, ...read } = await readChainFiles([path], flags)
  const [chain, calendar] = [chains.at(-1)!, new Calendar(read.settings)]
  const series = await readSeries(historyPath, flags.series, flags)

  const history = windowOf(series, from, chain.date)
  const [lastDate, lastClose] = [history.dates.at(-1), history.closes.at(-1)]
  if (!lastDate)
    throw new InputError(
      `${historyPath}: It has no prices ${from ? `from ${from} ` : ''}up to the chain's date, ${chain.date}.`,
    )
  const stepped = about([historyPath], () => onSteps(history))
  const { closes, stepsPerYear } = stepped
  const fit = about([historyPath], () => fitModel({ ...stepped, model: choice, method }))
  const model = conditionOn(fit.model, closes, stepsPerYear)

  const asset = { name: series.name, spot: lastClose, dividendYield: dividendYield ?? 0, model }
  const plan = about([path], () =>
    planScreen(chain, live, expiry, ({ expiry, rate, forward, quotes: [{ right, strike }] }) =>
      parseJob({
        market: {
          stepsPerYear,
          assets: [{ ...asset, spot: (!forward && chain.spot) || lastClose }],
          curve: { rate: rate ?? 0 },
        },
        product: {
          kind: 'european',
          right,
          strike,
          tenorSteps: Math.max(1, calendar.stepsBetween(chain.date, expiry, stepsPerYear)),
        },
        settings,
      }),
    ),
  )
  const screen = screenChain(plan.expiries, progress)
  const warnings = [
    ...[...read.warnings, ...series.warnings, ...fit.warnings, ...stepWarnings(series.name, stepsPerYear)],
    calendar.stepsBetween(lastDate, chain.date, stepsPerYear) > 0 &&
      `The history ends on ${lastDate}, before the chain's date, so today's volatility is as of then.`,
    dividendYield === null && 'The chain implies no dividend yield and none is given, so it is taken as 0.',
    ...[...plan.warnings, ...screen.warnings],
  ].filter((warning) => warning !== false)
  const fitted = { from: history.dates[0], to: lastDate, method: fit.method }
  return {
    asset: series.name,
    date: chain.date,
    fitted,
    dividendYield: asset.dividendYield,
    ...screen,
    warnings,
  }
}

export async function screenCommand(path: string, flags: ScreenFlags): Promise<void> {
  async function delivered<Screen extends ChainScreen>(screen: Screen): Promise<Screen> {
    const inOrder = { ...screen, rows: ranked(screen.rows, flags.rank) }
    if (flags.out) await (await import('./tables.ts')).writeSheets(flags.out, screenSheets(inOrder))
    return inOrder
  }

  const { asset, date, expiry } = flags
  if (asset === undefined) {
    const screen = await delivered(await screenFiles(path, flags))
    clearProgress()
    return printResult(screen)
  }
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
