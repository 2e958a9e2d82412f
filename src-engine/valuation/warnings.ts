import { SIDES } from '../base/side.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { hasFiniteKurtosis } from '../models/garch-moments.ts'
import { resampledModels } from '../models/index.ts'
import { toFigures, withCommas } from '../numerics/rounding.ts'
import { ruinChance } from '../numerics/tail-measures.ts'
import { basisOf, type Layout } from '../ohmc/layout.ts'
import { products } from '../products/index.ts'
import type { FreshFigures, PriceFigures } from './result.ts'

const MIN_TAIL_PATHS = 20
const MIN_PATHS_PER_UNKNOWN = 20
/** A figure on fresh paths may pass the fitted one by this share before the fit is called into doubt. */
const OVERFIT_MARGIN = 0.1
/** A capital on fresh paths is called rough if its standard error passes this share of it. */
const ROUGH_ERROR = 0.1

type Fresh = Omit<FreshFigures, 'warnings'>

/** A warning if too few paths lie beyond the quantile behind a figure. */
export function thinTail(figure: string, paths: number, chance: number): string[] {
  const beyond = Math.floor(paths * chance + 1e-6)
  if (beyond >= MIN_TAIL_PATHS) return []
  const needed = withCommas(toFigures(MIN_TAIL_PATHS / chance, 2))
  const count = beyond === 0 ? 'no path lies' : beyond === 1 ? 'only 1 path lies' : `only ${beyond} paths lie`
  return [
    `${figure} is rough: ${count} beyond its quantile. It takes about ${needed} paths to put ${MIN_TAIL_PATHS} there.`,
  ]
}

/** A warning if fresh paths show clearly more risk than the fitted ones, by more than the errors explain. */
function overfit(figures: PriceFigures, errors: PriceFigures, fresh: Fresh): string | undefined {
  const names = {
    pnlStdDev: 'spread of the P&L',
    sellerRiskCapital: "seller's capital",
    buyerRiskCapital: "buyer's capital",
  }
  const key = (Object.keys(names) as (keyof typeof names)[]).find((one) => {
    const noise = 2 * Math.hypot(errors[one], fresh.standardErrors[one])
    return figures[one] > 0 && fresh[one] - figures[one] > Math.max(OVERFIT_MARGIN * figures[one], noise)
  })
  return (
    key &&
    `On fresh paths the ${names[key]} is ${Math.round(100 * (fresh[key] / figures[key] - 1))}% higher than on the fitted ones. Use more paths or fewer nodes.`
  )
}

/** Fresh paths are importance-sampled, so their standard error says more than a count of those in the tail does. */
const roughCapitals = (fresh: Fresh): string[] =>
  SIDES.flatMap((side) => {
    const [capital, error] = [fresh[`${side}RiskCapital`], fresh.standardErrors[`${side}RiskCapital`]]
    return capital > 0 && error > ROUGH_ERROR * capital
      ? `The ${side}'s capital is rough: its standard error is more than ${100 * ROUGH_ERROR}% of it. Use more paths.`
      : []
  })

function aboutHurdle({ settings }: Job, figures: PriceFigures): string[] {
  if (figures.pnlStdDev === 0 && figures.averageHedgingCost === 0)
    return ['No simulated path pays anything, so the cost and the risk are too small to measure with these paths.']
  if (figures.hurdleRate !== 0 || settings.hurdleRate !== undefined) return []
  return [
    'A long position in the assets is not expected to beat its financing, so it sets no hurdle: the hurdle rate is 0 and both bounds equal the cost.',
  ]
}

function aboutMarket({ market, product }: Job): string[] {
  const warnings: string[] = []
  for (const { name, model } of market.assets) {
    if (model.kind === 'garch' && !hasFiniteKurtosis(model)) {
      warnings.push(
        `${name}'s model has infinite kurtosis, so its tail figures settle slowly and their errors are understated.`,
      )
    }
  }
  if (market.assets.length > 1) {
    const resampled = resampledModels(market.assets).length
    if (resampled > 1)
      warnings.push(
        'Assets under filtered historical simulation move together as their shared dates did; a correlation between them is not used.',
      )
    if (!market.correlation && resampled < market.assets.length)
      warnings.push('No correlation is given, so the assets are taken to be independent.')
    if (products[product.kind].underlyings === 'one') {
      warnings.push(`The option is on the first asset, ${market.assets[0].name}; the rest serve only as hedges.`)
    }
  }
  return warnings
}

/** What a trader should know before relying on the figures of the fitting paths, and on those of any fresh ones. */
export function warningsFor(
  job: Job,
  layout: Layout,
  [figures, errors]: PriceFigures[],
  fresh?: Fresh,
): Record<'fitted' | 'fresh', string[]> {
  const { market, settings } = job
  const { paths, confidence, validationPaths } = settings
  const toExpiry = ruinChance(confidence, tenorYears(job))
  const local = thinTail('The local bound', paths, ruinChance(confidence, layout.steps[1] / market.stepsPerYear))
  const excess = fresh && overfit(figures, errors, fresh)
  const hasFewPaths = paths < MIN_PATHS_PER_UNKNOWN * basisOf(layout, market.assets.length).unknowns
  const fewPaths =
    'There are few paths for so many nodes, so the risk is likely understated. Use more paths or fewer nodes.'
  return {
    fitted: [
      ...aboutHurdle(job, figures),
      ...thinTail('The risk capital', paths, toExpiry),
      ...(validationPaths && validationPaths < paths
        ? thinTail('The capital on fresh paths', validationPaths, toExpiry)
        : []),
      ...local,
      ...(excess ? [excess] : hasFewPaths ? [fewPaths] : []),
      ...aboutMarket(job),
    ],
    // A hedge that has learnt its paths understates nothing on fresh ones, so they need no warning of that.
    fresh: [...aboutHurdle(job, figures), ...(fresh ? roughCapitals(fresh) : []), ...local, ...aboutMarket(job)],
  }
}
