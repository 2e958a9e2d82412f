import { parseInput } from '../../src-engine/base/input.ts'
import type { Job } from '../../src-engine/job/job.ts'
import { forwardLaw } from '../../src-engine/market/carry.ts'
import { evenlySpaced } from '../../src-engine/numerics/arrays.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { DEFAULT_PERIODS, staticJobSchema, type StaticOption } from '../../src-engine/static-hedges/job.ts'
import { netted } from '../../src-engine/static-hedges/legs.ts'
import type { Input } from '../api/index.ts'
import type { TradeHedge } from '../api/lab.ts'
import type { EnginePool, TaskOptions } from '../compute/local/pool.ts'
import { Calendar } from '../domain/calendar.ts'
import { unitsSold } from '../domain/position.ts'
import { jointBook } from '../runs/positions.ts'
import type { BookFile } from '../store/book-file.ts'
import { volatilitiesOf } from './listed-market.ts'
import { liveTrade } from './live-trade.ts'
import { tradeFor } from './orders.ts'
import { staticOptionOf } from './static-option.ts'

/** A vanilla smaller than this share of the largest is not worth a ticket. */
const SMALLEST_LEG = 1e-4

/** The option is not held to a job's bounds: what is left of a variance swap has a strike of any size near its expiry. */
const settingSchema = staticJobSchema.omit({ option: true })

/** The flat rate and drift that give the book's discount factor and forward at expiry. */
function carryOf({ market, product }: Job) {
  const [{ spot }] = market.assets
  const { years, discount, growth, income } = forwardLaw(market, 0, product.tenorSteps)
  return { spot, rate: -Math.log(discount) / years, drift: Math.log(growth * (1 - income / spot)) / years }
}

/** Evenly spread over the watch, but on whole steps, so that each leg has a date. */
function expiriesOf(option: StaticOption, periods: number, stepsPerYear: number): number[] | undefined {
  if (!('effect' in option)) return undefined
  const { watchFromYears = 0, watchToYears = option.years } = option
  return evenlySpaced(watchFromYears, watchToYears, periods + 1)
    .slice(1)
    .map((years) => Math.ceil(years * stepsPerYear - 1e-6) / stepsPerYear)
}

/** A booked trade's static hedge, beside its dynamic one. */
export async function tradeHedge(
  book: BookFile,
  pool: EnginePool,
  { id, market: entered, ...choices }: Input<'lab.tradeHedge'>,
  options: TaskOptions,
): Promise<TradeHedge> {
  const { trade, inputs, state } = liveTrade(book, id)
  const { stepsPerYear } = inputs.job.market
  const { tenorSteps } = inputs.job.product
  const [{ assetId }] = trade.underlyings
  const option = staticOptionOf(id, inputs.job)
  const known = await volatilitiesOf(book, pool, state, assetId, tenorSteps)
  const { atmVol = known.atmVol, skew = known.skew, smile = known.smile } = entered
  const periods =
    choices.periods ?? DEFAULT_PERIODS[choices.method === 'optimised' ? 'optimised' : 'derman-ergener-kani']
  const setting = parseInput(settingSchema, {
    ...choices,
    market: { ...carryOf(inputs.job), atmVol, skew, smile },
    expiries: expiriesOf(option, periods, stepsPerYear),
  })
  const job = { ...setting, option }
  const hedge = await pool.run('besideDynamic', { job, book: jointBook(book, [id]).job }, options)

  const calendar = new Calendar(state.settings)
  const dateOf = (years: number) => {
    const step = Math.round(years * stepsPerYear)
    return step === tenorSteps ? trade.expiry : calendar.addSteps(inputs.valuationDate, step, stepsPerYear)
  }
  const sold = unitsSold(trade)
  const largest = Math.max(0, ...hedge.legs.map(({ kind, units }) => (kind === 'vanilla' ? Math.abs(units) : 0)))
  const trades = netted(hedge.legs).flatMap(({ kind, right, strike, years, units, price }) => {
    if (kind === 'cash' || (kind === 'vanilla' && Math.abs(units) < SMALLEST_LEG * largest)) return []
    const contract = { right, strike: toFigures(strike, 7) }
    const terms =
      kind === 'digital' ? ({ kind, ...contract, payout: 1 } as const) : ({ kind: 'european', ...contract } as const)
    const { hedgeEverySteps } = trade
    const note = `Static hedge of trade ${id}`
    // The legs are held, not delta-hedged, so they pay no trading costs.
    const hedging = { transactionCosts: false }
    return tradeFor(
      { assetId, terms, expiry: dateOf(years), units: sold * units, price, hedgeEverySteps, hedging, note },
      inputs.valuationDate,
    )
  })
  const given = Object.values(entered).filter((value) => value !== undefined).length
  return {
    ...hedge,
    job: { option, market: job.market },
    marketSource: given === 3 ? 'As entered.' : `${known.source}${given > 0 ? ' Changed as entered.' : ''}`,
    legs: hedge.legs.map((leg) => ({ ...leg, expiry: dateOf(leg.years), order: sold * leg.units })),
    trades,
    warnings: [...(entered.atmVol ? [] : known.warnings), ...inputs.warnings, ...hedge.warnings],
  }
}
