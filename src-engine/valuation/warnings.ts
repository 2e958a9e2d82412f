import { SIDES } from '../base/side.ts'
import { warning, warningIf, type Warning } from '../base/warnings.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { factorsOf } from '../market/factors.ts'
import { resampledModels } from '../models/filtered-historical.ts'
import { definitionOf } from '../models/index.ts'
import { toFigures, withCommas } from '../numerics/rounding.ts'
import { ruinChance } from '../numerics/tail-measures.ts'
import { basisOf, type Layout } from '../ohmc/layout.ts'
import { products } from '../products/index.ts'
import { driftBiasWarnings } from './drift-bias.ts'
import type { OutOfSampleResult, PriceMetrics } from './result.ts'

const MIN_TAIL_PATHS = 20
const MIN_PATHS_PER_UNKNOWN = 20
/** Out-of-sample risk may exceed in-sample risk by this fraction before the fit counts as overfitted. */
const OVERFIT_MARGIN = 0.1
/** Out-of-sample capital counts as imprecise if its standard error exceeds this fraction of it. */
const MAX_RELATIVE_ERROR = 0.1

type OutOfSample = Omit<OutOfSampleResult, 'warnings'>

/** Warns if too few paths lie beyond the quantile at tail probability `chance`. `subject` starts the sentence. */
export function thinTail(subject: string, paths: number, chance: number, code = 'thin-tail-capital'): Warning[] {
  const beyond = Math.floor(paths * chance + 1e-6)
  const needed = withCommas(toFigures(MIN_TAIL_PATHS / chance, 2))
  const count = beyond === 0 ? 'no path lies' : beyond === 1 ? 'only 1 path lies' : `only ${beyond} paths lie`
  return warningIf(
    beyond < MIN_TAIL_PATHS,
    code,
    `${subject} is imprecise: ${count} beyond its quantile. It takes about ${needed} paths to put ${MIN_TAIL_PATHS} there.`,
  )
}

/** Warns if out-of-sample risk exceeds in-sample risk by more than the standard errors explain. */
function overfit(figures: PriceMetrics, errors: PriceMetrics, outOfSample: OutOfSample): Warning | undefined {
  const names = {
    pnlStdDev: 'standard deviation of the P&L',
    sellerRiskCapital: "seller's capital",
    buyerRiskCapital: "buyer's capital",
  }
  const key = (Object.keys(names) as (keyof typeof names)[]).find((one) => {
    const noise = 2 * Math.hypot(errors[one], outOfSample.standardErrors[one])
    return figures[one] > 0 && outOfSample[one] - figures[one] > Math.max(OVERFIT_MARGIN * figures[one], noise)
  })
  if (!key) return undefined
  const excess = Math.round(100 * (outOfSample[key] / figures[key] - 1))
  return warning(
    'overfit',
    `The ${names[key]} is ${excess}% higher out of sample than in sample. Use more paths or fewer nodes.`,
  )
}

/** Out-of-sample paths are importance-sampled, so precision is judged by the standard error, not by a tail count. */
const impreciseCapitals = (outOfSample: OutOfSample): Warning[] =>
  SIDES.flatMap((side) => {
    const [capital, error] = [outOfSample[`${side}RiskCapital`], outOfSample.standardErrors[`${side}RiskCapital`]]
    return warningIf(
      capital > 0 && error > MAX_RELATIVE_ERROR * capital,
      'imprecise-capital',
      `The ${side}'s capital is imprecise: its standard error is more than ${100 * MAX_RELATIVE_ERROR}% of it. Use more paths.`,
    )
  })

function hurdleWarnings({ settings }: Job, figures: PriceMetrics): Warning[] {
  if (figures.pnlStdDev === 0 && figures.averageHedgingCost === 0) {
    const message =
      'No simulated path pays anything, so the cost and the risk are too small to measure with these paths.'
    return [warning('no-payoff', message)]
  }
  return warningIf(
    figures.hurdleRate === 0 && settings.hurdleRate === undefined,
    'zero-hurdle',
    'A long position in the assets is not expected to earn more than its financing, so it sets no hurdle: the hurdle rate is 0 and both bounds equal the average hedging cost.',
  )
}

function marketWarnings({ market, product }: Job): Warning[] {
  const [assets, { correlation }] = [factorsOf(market), market]
  const ofModels = assets.flatMap(({ name, model }) => definitionOf(model).warnings?.(model, name) ?? [])
  if (assets.length === 1) return ofModels
  const resampled = resampledModels(assets).length
  return [
    ...ofModels,
    ...warningIf(
      resampled > 1,
      'correlation-unused',
      'Assets under filtered historical simulation move together as they did on the dates that they share; a correlation between them is not used.',
    ),
    ...warningIf(
      !correlation && resampled < assets.length,
      'no-correlation',
      'No correlation is given, so the assets are taken to be independent.',
    ),
    ...warningIf(
      products[product.kind].underlyings === 'one' && market.assets.length > 1,
      'hedge-only-assets',
      `The option is on the first asset, ${assets[0].name}; the rest serve only as hedges.`,
    ),
  ]
}

/** The warnings on a valuation's in-sample and out-of-sample results. */
export function warningsFor(
  job: Job,
  layout: Layout,
  [figures, errors]: PriceMetrics[],
  outOfSample?: OutOfSample,
): Record<'inSample' | 'outOfSample', Warning[]> {
  const { market, settings } = job
  const { paths, confidence, validationPaths } = settings
  const toExpiry = ruinChance(confidence, tenorYears(job))
  const overOneInterval = ruinChance(confidence, layout.steps[1] / market.stepsPerYear)
  const local = thinTail('The local bound', paths, overOneInterval, 'thin-tail-local-bound')
  const overfitted = outOfSample && overfit(figures, errors, outOfSample)
  const fewPaths = warningIf(
    paths < MIN_PATHS_PER_UNKNOWN * basisOf(layout, factorsOf(market).length).unknowns,
    'few-paths-per-node',
    'There are few paths for so many nodes, so the risk is likely understated. Use more paths or fewer nodes.',
  )
  return {
    inSample: [
      ...hurdleWarnings(job, figures),
      ...thinTail('The risk capital', paths, toExpiry),
      ...(validationPaths && validationPaths < paths
        ? thinTail('The out-of-sample capital', validationPaths, toExpiry, 'thin-tail-out-of-sample')
        : []),
      ...local,
      ...(overfitted ? [overfitted] : fewPaths),
      ...driftBiasWarnings(job, layout, figures),
      ...marketWarnings(job),
    ],
    // Overfitting understates only in-sample risk, so the out-of-sample results carry no warning of it.
    outOfSample: [
      ...hurdleWarnings(job, figures),
      ...(outOfSample ? impreciseCapitals(outOfSample) : []),
      ...local,
      ...driftBiasWarnings(job, layout, figures),
      ...marketWarnings(job),
    ],
  }
}
