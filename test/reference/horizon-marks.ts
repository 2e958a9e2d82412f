// node test/reference/horizon-marks.ts [case…]: the book's VaR and shortfall over 1, 10 and 21 days as a run marks them,
// compared with the same measures when every tail path is revalued by a new fit on that path's spots and variance.
import { signOf } from '../../src-engine/base/side.ts'
import { estimateModel } from '../../src-engine/fitting/index.ts'
import { parseJob } from '../../src-engine/job/job.ts'
import { discountAtStep } from '../../src-engine/market/carry.ts'
import { range, sum } from '../../src-engine/numerics/arrays.ts'
import { fitPolicy } from '../../src-engine/ohmc/fit-policy.ts'
import { bookPnl } from '../../src-engine/portfolio/book-pnl.ts'
import { HORIZON_DAYS } from '../../src-engine/portfolio/horizon-marks.ts'
import { followBook, jointSpots } from '../../src-engine/portfolio/joint-paths.ts'
import { SHORTFALL_LEVEL, VAR_LEVEL } from '../../src-engine/portfolio/tail-levels.ts'
import { rebuildPaths } from '../../src-engine/simulation/rebuild.ts'
import { advance } from '../../src-engine/valuation/advance.ts'
import { revalue } from '../../src-engine/valuation/revaluation.ts'
import { AUTOCALLABLE, bestOfPut, CLIQUET, EQUITY, marketOf, put, varianceSwap } from '../support/jobs.ts'

const PATHS = 4000
/** A path is revalued if it is among this many with the worst marks, the highest realized variance or the lowest return. */
const TAIL_PATHS = 160

function fittedToEquity(model) {
  const { market } = parseJob({ market: marketOf([EQUITY]), product: put(100, 1) })
  const [[path]] = rebuildPaths(market, { seed: 2, stream: 'validation', pathIds: [0] }, 10_000)
  const closes = [...path]
  return estimateModel({ dates: closes.map((_, i) => `day ${i}`), closes, stepsPerYear: 252, model }).model
}

const CASES = {
  'put-1m': () => [put(95, 25), [EQUITY]],
  'put-6m': () => [put(95, 126), [EQUITY]],
  'put-6m-bought': () => [put(95, 126), [EQUITY], 'buyer'],
  'put-6m-weekly': () => [put(95, 126), [EQUITY], 'seller', 5],
  'put-6m-monthly': () => [put(95, 126), [EQUITY], 'seller', 21],
  'variance-swap': () => [varianceSwap(0.17, 63), [EQUITY]],
  cliquet: () => [CLIQUET, [EQUITY]],
  autocallable: () => [AUTOCALLABLE, [EQUITY]],
  'two-assets': () => [bestOfPut(95, 126), [EQUITY, EQUITY]],
  'put-6m-heston': () => [put(95, 126), [fittedToEquity('heston')]],
  'put-6m-garam': () => [put(95, 126), [fittedToEquity('garam')]],
}

function tailOf(pnl) {
  const losses = Float64Array.from(pnl, (x) => -x).sort()
  const beyond = (level) => losses.subarray(Math.round(level * losses.length))
  return [beyond(VAR_LEVEL)[0], sum(beyond(SHORTFALL_LEVEL)) / beyond(SHORTFALL_LEVEL).length]
}

const lowest = (score) =>
  range(PATHS)
    .map((path) => [score(path), path])
    .sort(([a], [b]) => a - b)
    .slice(0, TAIL_PATHS)
    .map(([, path]) => path)

function check(product, models, side = 'seller', hedgeEverySteps = 1) {
  const job = parseJob({ market: marketOf(models, 0.7), product, settings: { paths: 100_000, hedgeEverySteps } })
  const { policy, charge } = fitPolicy(job)[side]
  const position = { job, policy, charge, market: 0, assetIndices: range(models.length), quantity: 1 }
  const book = { markets: [job.market], positions: [position], settings: { ...job.settings, paths: PATHS } }
  const byHorizon = bookPnl({ ...book, settings: job.settings }).byHorizon.map((pnl) => pnl.subarray(0, PATHS))
  const paths = jointSpots(book, range(PATHS)).map(([assets]) => assets)
  // Cash flows and hedge gains so far are known exactly. The hedge is held unchanged since its last rebalancing.
  const cash = new Map()
  followBook(book, {}, (_, hedger, { step }) => {
    if (!HORIZON_DAYS.includes(step)) return
    hedger.flush()
    const { contractState, hedgeGains, holdings, state } = hedger
    const gainSince = (spots) =>
      discountAtStep(job.market, step) * spots[step] - discountAtStep(job.market, state.step) * spots[state.step]
    const held = (path) => sum(paths[path].map((spots, m) => holdings.hedges[m][path] * gainSince(spots)))
    cash.set(
      step,
      range(PATHS).map((path) => hedgeGains[path] + held(path) - signOf(side) * contractState.paid[path]),
    )
  })

  return HORIZON_DAYS.flatMap((days, h) => {
    // A day's risk on a long trade is too small compared with a coarse fit's own error.
    const precision = product.tenorSteps > 200 * days ? 'fine' : 'coarse'
    const opening = revalue(job, side, precision).charge
    const moves = (path) => paths[path].flatMap((spots) => range(days).map((k) => Math.log(spots[k + 1] / spots[k])))
    const tail = new Set([
      ...lowest((path) => byHorizon[h][path]),
      ...lowest((path) => -signOf(side) * sum(moves(path).map((move) => move * move))),
      ...lowest((path) => sum(moves(path))),
    ])
    const revalued = range(PATHS).map((path) => {
      if (!tail.has(path)) return byHorizon[h][path]
      const closes = paths[path].map((spots) => spots.slice(1, days + 1).map((x) => 100 * x))
      const owed = discountAtStep(job.market, days) * revalue(advance(job, closes), side, precision).charge
      return opening + cash.get(days)[path] - owed
    })
    const [marked, full] = [byHorizon[h], revalued].map(tailOf)
    return marked.map((figure, k) => (figure / full[k]).toFixed(2))
  })
}

const line = (...cells) => console.log(`| ${cells.join(' | ')} |`)
line('marked ÷ revalued', ...HORIZON_DAYS.flatMap((days) => [`${days}-day VaR`, 'shortfall']))
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES))
  line(name, ...check(...CASES[name]()))
