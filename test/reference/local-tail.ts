// node test/reference/local-tail.ts: compares estimators of the capitals that the local bound sums with a run on far more paths.
import { parseJob } from '../../src-engine/job/job.ts'
import { range, sum } from '../../src-engine/numerics/arrays.ts'
import { mean, moments, Sample } from '../../src-engine/numerics/statistics.ts'
import { ruinChance } from '../../src-engine/numerics/tail-measures.ts'
import { WeightedSample } from '../../src-engine/numerics/weighted-sample.ts'
import { fitPolicy } from '../../src-engine/ohmc/fit-policy.ts'
import { followPolicy } from '../../src-engine/ohmc/hedger.ts'
import { bestOfPut, marketOf, put, SPX, SX5E } from '../support/jobs.ts'

const [PATHS, MANY_PATHS, SEEDS] = [100_000, 4_000_000, 20]
const CASES = {
  'one-month put, hedged daily': [marketOf([SPX]), put(100, 21), 1],
  'one-year best-of put, hedged weekly': [marketOf([SPX, SX5E], 0.465), bestOfPut(90, 250), 5],
}

/** Each interval’s hedging errors, with the paths' weights if they are importance-sampled. */
function slipsOf(job, policy, draws) {
  const slips = []
  let earlier
  function visit(hedger, _, traded) {
    if (!traded) return
    const pnl = hedger.residualPnl(0)
    if (earlier) slips.push(pnl.map((x, path) => x - earlier[path]))
    earlier = pnl
  }
  const request = { ...draws, paths: job.settings.paths, visit }
  return followPolicy(job, policy, request, (_, { sampler }) => ({ slips, weights: sampler?.weights() }))
}

/** The loss under a generalised Pareto distribution for the worst share of the paths, fitted by probability-weighted moments. */
function paretoLoss({ sorted }, share, chance) {
  const count = Math.round(share * sorted.length)
  const excesses = range(count).map((i) => sorted[count] - sorted[count - 1 - i])
  const [a0, a1] = [mean(excesses), mean(excesses.map((x, i) => x * (1 - (i + 0.65) / count)))]
  const [shape, scale] = [2 - a0 / (a0 - 2 * a1), (2 * a0 * a1) / (a0 - 2 * a1)]
  return (scale / shape) * ((share / chance) ** shape - 1) - sorted[count]
}

function capitalsOf(job) {
  const chance = ruinChance(job.settings.confidence, job.settings.hedgeEverySteps / job.market.stepsPerYear)
  const { policy } = fitPolicy(job).seller
  const fitted = slipsOf(job, policy, { stream: 'fitting' }).slips.map((slips) => new Sample(slips))
  const plain = sum(fitted.map((sample) => -sample.quantile(chance).value))
  if (job.settings.paths === MANY_PATHS) return { plain }
  const { slips, weights } = slipsOf(job, policy, {
    stream: 'validation',
    importance: { lastStep: job.product.tenorSteps, weighted: true },
  })
  return {
    plain,
    'Pareto, worst 0.1%': sum(fitted.map((sample) => paretoLoss(sample, 0.001, chance))),
    'Pareto, worst 1%': sum(fitted.map((sample) => paretoLoss(sample, 0.01, chance))),
    'importance-sampled fresh paths': sum(
      slips.map((values) => -WeightedSample.of(values, weights).quantile(chance).value),
    ),
  }
}

for (const [name, [market, product, hedgeEverySteps]] of Object.entries(CASES)) {
  const on = (paths, seed) => capitalsOf(parseJob({ market, product, settings: { paths, seed, hedgeEverySteps } }))
  const limit = on(MANY_PATHS, 0).plain
  const estimates = range(SEEDS).map((i) => on(PATHS, 1 + i))
  console.log(`${name}, as shares of the plain sum on ${MANY_PATHS} paths`)
  for (const method of Object.keys(estimates[0])) {
    const { mean: average, stdDev } = moments(estimates.map((one) => one[method] / limit))
    console.log(`  ${method.padEnd(32)}average ${average.toFixed(3)}, scatter ${stdDev.toFixed(3)}`)
  }
}
