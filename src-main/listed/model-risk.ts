// From dated chains and a position to a report on its model risk, the same for a book and for loose files.
import { InputError } from '../../src-engine/base/input.ts'
import type { Progress } from '../../src-engine/base/progress.ts'
import { discountFactor } from '../../src-engine/market/curve.ts'
import { hedgeOnChain, type HeldOption } from '../../src-engine/model-risk/chain-hedge.ts'
import { MIN_DAYS, type Surface } from '../../src-engine/model-risk/surface.ts'
import { nearest } from '../../src-engine/numerics/collections.ts'
import type { Claim, HedgeChoices, ModelRiskReport } from '../api/listed.ts'
import { Calendar } from '../domain/calendar.ts'
import { isTwoSided, type Chain } from '../domain/chains.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import type { BookSettings } from '../domain/settings.ts'
import { liveExpiries, noUsableQuotes, rateWarnings } from './expiries.ts'

/** A quarter of daily chains. */
export const MAX_CHAINS = 64

export interface ModelRiskStudy extends Omit<HedgeChoices, 'claims'> {
  asset: string
  /** Oldest first. The last is today's, unless `mayGoBack` and it has no quote with a week to run. */
  chains: Chain[]
  mayGoBack: boolean
  settings: Pick<BookSettings, 'calendar' | 'holidays' | 'curve'>
  /** The yield less any funding spread. It carries a forward only from the nearest expiry that has one quoted. */
  dividendYield: number
  position: ModelRiskReport['position']
  warnings: string[]
}

/** A chain as the engine sees it, and a way to place any other option beside its quotes. Null if it gives no forward. */
function surfaceOf(chain: Chain, calendar: Calendar, { chains, settings: { curve }, dividendYield }: ModelRiskStudy) {
  const live = liveExpiries(chain, calendar, curve)
  const quoted = live.flatMap(({ years, forward }) => (forward ? { years, forward } : []))
  const anchors = quoted.length === 0 && chain.spot ? [{ years: 0, forward: chain.spot }] : quoted
  if (live.length === 0 || anchors.length === 0) return null

  const discountAt = (years: number) =>
    discountFactor(curve ?? { rate: nearest(live, (one) => Math.abs(one.years - years)).rate ?? 0 }, years)
  const termOf = (years: number) => {
    const [anchor, discount] = [nearest(anchors, (one) => Math.abs(one.years - years)), discountAt(years)]
    const carry = (Math.exp(dividendYield * (anchor.years - years)) * discountAt(anchor.years)) / discount
    return { years, discount, forward: anchor.forward * carry }
  }
  const surface: Surface = {
    date: chain.date,
    day: calendar.daysBetween(chains[0].date, chain.date),
    spot: chain.spot ?? termOf(0).forward,
    options: live.flatMap(({ years, quotes }) => {
      const term = termOf(years)
      return quotes.filter(isTwoSided).map(({ right, ...quote }) => ({ ...quote, ...term, type: right }))
    }),
  }
  function place({ type, strike, expiry, units }: Claim): HeldOption {
    const days = calendar.daysBetween(chain.date, expiry)
    if (days > 0) return { type, strike, expiry, units, ...termOf(days / STEP_LENGTHS.daily) }
    throw new InputError(
      `The ${strike} ${type} of ${expiry} had expired by the chain's date, ${chain.date}, so it has no risk to hedge.`,
    )
  }
  return { surface, place, warnings: rateWarnings(live) }
}

export function reportModelRisk(study: ModelRiskStudy, progress?: Progress): ModelRiskReport {
  const { asset, chains, formula, periodDays, position, underlyingHeld, theta, quoteError } = study
  const calendar = new Calendar(study.settings)
  const days = chains.map((chain) => surfaceOf(chain, calendar, study))
  const isLive = days.map((day) => day?.surface.options.some(({ years }) => years >= MIN_DAYS / STEP_LENGTHS.daily))
  const last = study.mayGoBack && isLive.includes(true) ? isLive.lastIndexOf(true) : days.length - 1
  const today = days[last]
  if (!today) {
    if (liveExpiries(chains[last], calendar, null).length === 0) throw noUsableQuotes(chains[last])
    throw new InputError(
      `The chain of ${chains[last].date} gives no spot, and no strike has both a call and a put to imply one. Import both the calls and the puts.`,
    )
  }
  const { date, spot } = today.surface
  const earlier = days.slice(0, last).flatMap((day) => day?.surface ?? [])
  const { warnings, ...hedged } = hedgeOnChain(
    {
      formula,
      today: today.surface,
      earlier,
      periodDays,
      position: position.map(today.place),
      underlyingHeld,
      theta,
      quoteError,
    },
    progress,
  )
  const wentBack =
    last < days.length - 1
      ? [`No chain after ${date} has a quote with ${MIN_DAYS} trading days to run, so that day's is used.`]
      : []
  return {
    asset,
    date,
    spot,
    formula,
    periodDays,
    position,
    underlyingHeld,
    ...hedged,
    warnings: [...study.warnings, ...wentBack, ...today.warnings, ...warnings],
  }
}
