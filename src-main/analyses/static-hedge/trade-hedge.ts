import type { z } from 'zod'
import { parseInput } from '../../../src-engine/base/input.ts'
import type { Job } from '../../../src-engine/job/job.ts'
import { forwardLaw } from '../../../src-engine/market/carry.ts'
import { evenlySpaced } from '../../../src-engine/numerics/arrays.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { DEFAULT_PERIODS, staticJobSchema, type StaticOption } from '../../../src-engine/static-hedges/job.ts'
import { netted } from '../../../src-engine/static-hedges/legs.ts'
import { staticOptionOf } from '../../../src-engine/static-hedges/remaining-option.ts'
import { tradeForLeg } from '../../book/listed-orders.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { calendarOf } from '../../domain/market-calendars.ts'
import { positionHedge, unitsSold } from '../../domain/position.ts'
import { smileOf } from '../../runs/listed-market.ts'
import { liveTrade } from '../../runs/live-trade.ts'
import { jointBook } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { tradeHedgeInput, TradeHedge } from './definition.ts'

/** A vanilla leg smaller than this share of the largest is not booked. */
const SMALLEST_LEG = 1e-4

/**
 * The option itself is not validated: near expiry, what remains of a variance swap can have a strike outside a job's
 * limits.
 */
const settingSchema = staticJobSchema.omit({ option: true })

/** The flat rate and drift that give the book's discount factor and forward at expiry. */
function carryOf({ market, product }: Job) {
  const [{ spot }] = market.assets
  const { years, discount, growth, income } = forwardLaw(market, 0, product.tenorSteps)
  return { spot, rate: -Math.log(discount) / years, drift: Math.log(growth * (1 - income / spot)) / years }
}

/**
 * Expiries for a barrier's hedge, in years: evenly spread over the monitoring window, and rounded up to whole steps so
 * that each has a date.
 */
function expiriesOf(option: StaticOption, periods: number, stepsPerYear: number): number[] | undefined {
  if (!('effect' in option)) return undefined
  const { watchFromYears = 0, watchToYears = option.years } = option
  return evenlySpaced(watchFromYears, watchToYears, periods + 1)
    .slice(1)
    .map((years) => Math.ceil(years * stepsPerYear - 1e-6) / stepsPerYear)
}

/** Builds a booked trade's static hedge, and compares it with the trade's dynamic hedge. */
export async function tradeHedge(
  book: BookFile,
  runner: TaskRunner,
  { id, market: entered, ...choices }: z.output<typeof tradeHedgeInput>,
  options: TaskOptions,
): Promise<TradeHedge> {
  const { trade, inputs, state } = liveTrade(book, id)
  const { stepsPerYear } = inputs.job.market
  const { tenorSteps } = inputs.job.product
  const [{ assetId }] = trade.underlyings
  const option = staticOptionOf(id, inputs.job)
  const sourced = await smileOf(book, runner, state, assetId, tenorSteps)
  const { atmVol = sourced.atmVol, skew = sourced.skew, smile = sourced.smile } = entered
  const periods =
    choices.periods ?? DEFAULT_PERIODS[choices.method === 'optimised' ? 'optimised' : 'derman-ergener-kani']
  const setting = parseInput(settingSchema, {
    ...choices,
    market: { ...carryOf(inputs.job), atmVol, skew, smile },
    expiries: expiriesOf(option, periods, stepsPerYear),
  })
  const job = { ...setting, option }
  const hedge = await runner.run('compareWithDynamic', { job, book: jointBook(book, [id]).job }, options)

  const calendar = calendarOf(state, [assetId])
  const dateOf = (years: number) => {
    const step = Math.round(years * stepsPerYear)
    return step === tenorSteps ? trade.expiry : calendar.addSteps(inputs.valuationDate, step, stepsPerYear)
  }
  const orderFor = (units: number) => positionHedge({ quantity: unitsSold(trade) }, units)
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
    return tradeForLeg(
      {
        assetId,
        terms,
        currency: trade.currency,
        expiry: dateOf(years),
        units: orderFor(units),
        price,
        hedgeEverySteps,
        hedging,
        note,
      },
      inputs.valuationDate,
    )
  })
  const given = Object.values(entered).filter((value) => value !== undefined).length
  return {
    ...hedge,
    currency: inputs.currency ?? state.settings.currency,
    job: { option, market: job.market },
    marketSource: given === 3 ? 'As entered.' : `${sourced.source}${given > 0 ? ' Changed as entered.' : ''}`,
    legs: hedge.legs.map((leg) => ({ ...leg, expiry: dateOf(leg.years), order: orderFor(leg.units) })),
    trades,
    warnings: [...(entered.atmVol ? [] : sourced.warnings), ...inputs.warnings, ...hedge.warnings],
  }
}
