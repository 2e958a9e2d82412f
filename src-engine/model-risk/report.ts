// Turns dated chains and a position into a report on the position's model risk.
import { InputError } from '../base/input.ts'
import type { Progress } from '../base/progress.ts'
import { warningIf } from '../base/warnings.ts'
import { discountFactor, type Curve } from '../market/curve.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { nearest } from '../numerics/collections.ts'
import { carryTo, type ChainDividends } from '../volatility/american-forward.ts'
import { AmericanOptions, NO_EARLY_EXERCISE, type EarlyExercise } from '../volatility/american.ts'
import { liquidQuotes, MIN_DAYS } from '../volatility/benchmark-quotes.ts'
import { daysToSettle, europeanQuotes, liveExpiries, noUsableQuotes, rateWarnings } from '../volatility/expiries.ts'
import { impliedVolatility } from '../volatility/implied-volatility.ts'
import type { EuropeanOption } from '../volatility/instruments.ts'
import { midOf, type Chain, type ExpiryTerms, type OptionQuote } from '../volatility/quote.ts'
import { hedgeOnChain, type ChainHedge, type ChainHedgeRequest, type HeldOption } from './chain-hedge.ts'
import type { DailyChain } from './history.ts'

/** An option in the position. Negative `units` are short. `tradeId` is set if it comes from a trade of the book. */
export type PositionOption = Pick<HeldOption, 'type' | 'strike' | 'expiry' | 'units'> &
  Pick<OptionQuote, 'settlesOn'> & {
    tradeId?: number
    /** Set for a call or a put that may be exercised early. */
    american?: boolean
  }

/** A chain with its dates counted in trading days, since the engine has no calendar. */
export interface CountedChain extends Chain {
  /** Trading days from the first chain of the request. */
  day: number
  /** Trading days from the chain's date to each expiry that is quoted or held. */
  daysTo: Record<string, number>
  /** The dividends from the chain's date on, if its options are American. */
  american?: ChainDividends
}

export interface ModelRiskRequest extends Omit<ChainHedgeRequest, 'today' | 'earlier' | 'position'> {
  /** The asset's name. */
  asset: string
  /** Oldest first. The hedge is found on the last. */
  chains: CountedChain[]
  /** Whether to use an earlier chain if the last has no quote with `MIN_DAYS` to expiry. */
  mayUseEarlierChain: boolean
  /** With null, rates are implied from each chain's box spreads. */
  curve: Curve | null
  /** The annual yield less any funding spread. It serves only to extend a quoted forward to a date that has none. */
  dividendYield: number
  position: PositionOption[]
}

export interface ModelRiskReport
  extends ChainHedge, Pick<ModelRiskRequest, 'asset' | 'formula' | 'periodDays' | 'position' | 'underlyingHeld'> {
  /** The date and the spot of the chain that was used. */
  date: string
  spot: number
}

const expiriesOf = (chain: CountedChain, curve: Curve | null) =>
  liveExpiries(chain, (expiry) => chain.daysTo[expiry], curve, chain.american)

/** Adds forwards to a chain's quotes, and gives a function that adds one to any other option. Null if the chain implies no forward. */
function withForwards(chain: CountedChain, { curve, dividendYield }: ModelRiskRequest, isEarlier: boolean) {
  const live = expiriesOf(chain, curve)
  const quoted = live.flatMap(({ years, forward }) => (forward ? { years, forward } : []))
  const anchors = quoted.length === 0 && chain.spot ? [{ years: 0, forward: chain.spot }] : quoted
  if (live.length === 0 || anchors.length === 0) return null

  const discountAt = (years: number) =>
    discountFactor(curve ?? { rate: nearest(live, (one) => Math.abs(one.years - years)).rate ?? 0 }, years)
  const termsAt = (years: number): ExpiryTerms => {
    const [anchor, discount] = [nearest(anchors, (one) => Math.abs(one.years - years)), discountAt(years)]
    const carry = (Math.exp(dividendYield * (anchor.years - years)) * discountAt(anchor.years)) / discount
    return { years, discount, forward: anchor.forward * carry }
  }
  const daily: DailyChain = {
    date: chain.date,
    day: chain.day,
    spot: chain.spot ?? termsAt(0).forward,
    quotes: live.flatMap((expiry) => {
      const terms = termsAt(expiry.years)
      // The history needs only the options out of the money, and each American one in the money takes a lattice.
      const isUsed = ({ right, strike }: OptionQuote) => (right === 'call') === strike > terms.forward
      const quotes = isEarlier && expiry.american ? expiry.quotes.filter(isUsed) : expiry.quotes
      return europeanQuotes({ ...expiry, quotes }, terms.forward).map((quote) => ({ ...quote, ...terms }))
    }),
  }

  function withTerms({ type, strike, expiry, units, settlesOn, american }: PositionOption): HeldOption {
    const days = daysToSettle(chain.daysTo[expiry], { settlesOn })
    if (days > 0) return { type, strike, expiry, units, american, ...termsAt(days / TRADING_DAYS_PER_YEAR) }
    throw new InputError(
      `The ${strike} ${type} of ${expiry} had expired by the chain's date, ${chain.date}, so it has no risk to hedge.`,
    )
  }

  /** At the volatility of the liquid quote that is nearest in term and then in strike. */
  function earlyExerciseOf({ type: right, strike, years, forward, discount }: EuropeanOption): EarlyExercise {
    if (right !== 'call' && right !== 'put') return NO_EARLY_EXERCISE
    const carry = carryTo(forward, {
      days: Math.round(years * TRADING_DAYS_PER_YEAR),
      rate: -Math.log(discount) / years,
      spot: chain.spot,
      dividends: chain.american ?? { yield: 'implied', cash: [] },
    })
    const liquid = liquidQuotes(daily)
    const closest = nearest(liquid, (quote) => Math.abs(quote.years - years))
    const alike = nearest(
      liquid.filter((quote) => quote.years === closest.years),
      (quote) => Math.abs(quote.strike - strike),
    )
    const vol = alike && impliedVolatility(alike, midOf(alike))
    return vol ? new AmericanOptions(carry).earlyExercise({ right, strike }, vol) : NO_EARLY_EXERCISE
  }
  return { chain: daily, withTerms, earlyExerciseOf, warnings: rateWarnings(live) }
}

export function reportModelRisk(request: ModelRiskRequest, progress?: Progress): ModelRiskReport {
  const { asset, chains, formula, periodDays, position, underlyingHeld, theta, quoteError } = request
  const days = chains.map((chain) => withForwards(chain, request, true))
  const isLive = days.map((day) => day?.chain.quotes.some(({ years }) => years >= MIN_DAYS / TRADING_DAYS_PER_YEAR))
  const last = request.mayUseEarlierChain && isLive.includes(true) ? isLive.lastIndexOf(true) : days.length - 1
  const today = withForwards(chains[last], request, false)
  if (!today) {
    if (expiriesOf(chains[last], null).length === 0) throw noUsableQuotes(chains[last])
    throw new InputError(
      `The chain of ${chains[last].date} gives no spot, and no strike has both a call and a put to imply one. Import both the calls and the puts.`,
    )
  }

  const { date, spot } = today.chain
  const earlier = days.slice(0, last).flatMap((day) => day?.chain ?? [])
  const { warnings, ...hedged } = hedgeOnChain(
    {
      formula,
      today: today.chain,
      earlier,
      periodDays,
      position: position.map(today.withTerms),
      underlyingHeld,
      earlyExerciseOf: today.earlyExerciseOf,
      theta,
      quoteError,
    },
    progress,
  )
  return {
    asset,
    date,
    spot,
    formula,
    periodDays,
    position,
    underlyingHeld,
    ...hedged,
    warnings: [
      ...warningIf(
        chains[last].american || position.some(({ american }) => american),
        'american-as-european',
        'The formulas are European. American quotes are calibrated without their early-exercise premia. An American option held or proposed adds its premium and that premium’s delta, and keeps the European option’s other risks.',
      ),
      ...warningIf(
        last < days.length - 1,
        'earlier-chain-used',
        `No chain after ${date} has a quote with ${MIN_DAYS} trading days to expiry, so the chain of that date is used.`,
      ),
      ...today.warnings,
      ...warnings,
    ],
  }
}
