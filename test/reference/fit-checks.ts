// node test/reference/fit-checks.ts [alarms|length]: on simulated histories, how often a true model is rejected, and how
// far a fit's 99% loss is from the true one at each length of history.
import { rejectionWarning } from '../../src-engine/fitting/adequacy.ts'
import { estimateModel } from '../../src-engine/fitting/index.ts'
import { parseJob } from '../../src-engine/job/job.ts'
import { unconditioned } from '../../src-engine/models/conditioning.ts'
import { MODEL_CHOICES } from '../../src-engine/models/index.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { simpleReturns } from '../../src-engine/numerics/returns.ts'
import { Sample } from '../../src-engine/numerics/statistics.ts'
import { fitPolicy } from '../../src-engine/ohmc/fit-policy.ts'
import { rebuildPaths } from '../../src-engine/simulation/rebuild.ts'
import { EQUITY, marketOf, put } from '../support/jobs.ts'

const HISTORIES = 100
const line = (...cells) => console.log(`| ${cells.join(' | ')} |`)

function historiesOf(model, steps, count = HISTORIES) {
  const { market } = parseJob({ market: marketOf([model]), product: put(100, 1) })
  return rebuildPaths(market, { seed: 2, stream: 'validation', pathIds: range(count) }, steps).map(([path]) => [
    ...path,
  ])
}
const fit = (closes, model) =>
  unconditioned(estimateModel({ dates: closes.map((_, i) => `day ${i}`), closes, stepsPerYear: 252, model }).model)

/** Each kind of model is fitted to an equity index's history, and then generates 100 histories as the true model. */
function alarms() {
  const [index] = historiesOf(EQUITY, 10_000, 1)
  line('true model', `of ${HISTORIES} ten-year histories, rejected when fitted`, 'when set by hand')
  for (const choice of MODEL_CHOICES) {
    const truth = fit(index, choice)
    const rejected = (fitted) =>
      historiesOf(truth, 2520).filter((closes) => {
        const model = fitted ? fit(closes, choice) : truth
        return rejectionWarning({ model, returns: simpleReturns(closes), stepsPerYear: 252, fitted })
      }).length
    line(choice, rejected(true), rejected(false))
  }
}

/** The seller's 99% loss on a hedged one-month 95% put, from long-run conditions. */
function lossUnder(model) {
  const job = parseJob({ market: marketOf([model]), product: put(95, 21), settings: { paths: 10_000, threads: 1 } })
  return -new Sample(fitPolicy(job).seller.pnl).quantile(0.01).value
}

function length() {
  const truth = lossUnder(EQUITY)
  line('returns', 'median error of the 99% loss', 'share of fits wrong by over a quarter')
  for (const returns of [125, 250, 500, 750, 1000, 1250, 2500, 5000]) {
    const errors = historiesOf(EQUITY, returns, 2 * HISTORIES)
      .map((closes) => Math.abs(lossUnder(fit(closes, 'gjr-student-t')) / truth - 1))
      .sort((a, b) => a - b)
    const shares = [errors[errors.length / 2], errors.filter((error) => error > 0.25).length / errors.length]
    line(returns, ...shares.map((share) => `${Math.round(100 * share)}%`))
  }
}

const [only] = process.argv.slice(2)
if (only !== 'length') alarms()
if (only !== 'alarms') length()
