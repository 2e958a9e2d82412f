// Hurd's method from end to end: calibrate to today's chain, learn from the earlier ones, and hedge a position.
import { InputError } from '../base/input.ts'
import { portion, type Progress } from '../base/progress.ts'
import { warningIf, type Warning } from '../base/warnings.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import type { Right } from '../numerics/black-scholes.ts'
import { nearest } from '../numerics/collections.ts'
import { dot } from '../numerics/dot.ts'
import type { EarlyExercise } from '../volatility/american.ts'
import { benchmarkQuotes, MIN_DAYS } from '../volatility/benchmark-quotes.ts'
import { calibrate, type Calibration } from '../volatility/calibration.ts'
import type { Formula } from '../volatility/formulas/definition.ts'
import { formulas, type FormulaName } from '../volatility/formulas/index.ts'
import { impliedVolatility } from '../volatility/implied-volatility.ts'
import { optionOf, type EuropeanOption, type Instrument } from '../volatility/instruments.ts'
import { asQuoted, earlyPremiumOf, type QuoteWithForward } from '../volatility/quote.ts'
import type { Leg } from './best-trades.ts'
import { modelHedge, type Exposure, type HedgeProblem, type Proposal } from './hedge.ts'
import { calibrateHistory, changesOver, estimateQuoteVariances, estimateTheta, type DailyChain } from './history.ts'
import { checkTheta } from './theta.ts'

export type HeldOption = EuropeanOption & { expiry: string; units: number; american?: boolean }

export interface ChainHedgeRequest {
  formula: FormulaName
  today: DailyChain
  /** Oldest first. */
  earlier: DailyChain[]
  periodDays: number
  position: HeldOption[]
  underlyingHeld: number
  /** What early exercise adds to an option, if any that is quoted or held is American. */
  earlyExerciseOf?(option: EuropeanOption): EarlyExercise
  /**
   * `theta` and `quoteError` replace the estimates. `quoteError` is the standard deviation of every quote about the
   * formula over one period, as a share of the spot.
   */
  theta?: number[][]
  quoteError?: number
}

/**
 * An order to buy at the ask or, with negative `units`, to sell at the bid. With no `option`, it trades the underlying
 * at the spot.
 */
export interface Order {
  option: Pick<BenchmarkQuote, 'root' | 'expiry' | 'type' | 'strike'> | null
  units: number
  price: number
  /** The cost of crossing half the bid-ask spread on all the units, in the asset's currency. */
  spreadCost: number
}

/** A quote that the formula was calibrated to. Results name its right `type`, as they do for the options held. */
export interface BenchmarkQuote extends Omit<QuoteWithForward, 'right'> {
  type: Right

  formulaPrice: number
  volatility: Record<'bid' | 'ask' | 'formula', number | null>
  /** The standard deviation of the quote about the formula over one period, per unit. */
  quoteError: number | null
}

export interface ChainHedge {
  calibration: Omit<Calibration, 'prices'> & { quotes: BenchmarkQuote[] }
  history: { date: string; parameters: number[] }[]
  /** The number of changes between the days of `history` that the estimates use. */
  changes: number
  theta: number[][] | null
  /** The position's value, its risk and the proposed trades, or a sentence that says why there is no hedge. */
  hedge: { value: number; current: Exposure; proposals: Proposal<Order>[] } | string
  warnings: Warning[]
}

/** With fewer than `fewest` changes there is no estimate, and with fewer than `enough` it is imprecise. */
const CHANGES = { fewest: 5, enough: 15 }
const NOTABLE_MISFIT = 0.1
/** A warning is given if the history behind the estimates ends more than this many trading days ago. */
const OLD_HISTORY_DAYS = 21

/** The instruments of the problem: the underlying, the listed options, then the claims that no quote matches. */
function instrumentsOf(request: ChainHedgeRequest, benchmarks: QuoteWithForward[]) {
  const { today, position, underlyingHeld, earlyExerciseOf } = request
  const listed = [...benchmarks]
  const claims: HeldOption[] = []
  const held = new Map<QuoteWithForward, number>()
  for (const option of position) {
    const isSame = ({ right, strike, expiry, quoted }: QuoteWithForward) =>
      right === option.type && strike === option.strike && expiry === option.expiry && !quoted === !option.american
    // Of two roots with one expiry, the option held is the one that settles when it does.
    const alike = [...listed, ...today.quotes].filter(isSame)
    const quote = alike.find(({ years }) => years === option.years) ?? alike.at(0)
    if (!quote) claims.push(option)
    else held.set(quote, (held.get(quote) ?? 0) + option.units)
    if (quote && !listed.includes(quote)) listed.push(quote)
  }
  function styled(option: EuropeanOption, american: unknown): Instrument {
    const early = american ? earlyExerciseOf?.(option) : undefined
    return early ? { ...option, early: { premium: early.premium, slope: early.delta * today.spot } } : option
  }
  const instruments: Instrument[] = [
    { type: 'stock', spot: today.spot },
    ...listed.map((quote) => styled(optionOf(quote), quote.quoted)),
    ...claims.map((claim) => styled(claim, claim.american)),
  ]
  const holdings = [underlyingHeld, ...listed.map((one) => held.get(one) ?? 0), ...claims.map(({ units }) => units)]
  return { listed, claims, instruments, holdings }
}

function orderFor({ index, units }: Leg, spot: number, listed: QuoteWithForward[]): Order {
  if (index === 0) return { option: null, units, price: spot, spreadCost: 0 }
  const { root, expiry, right: type, strike, bid, ask } = asQuoted(listed[index - 1])
  const spreadCost = (Math.abs(units) * (ask - bid)) / 2
  return { option: { root, expiry, type, strike }, units, price: units > 0 ? ask : bid, spreadCost }
}

/** Finds the proposals. `variances` holds the variance of each listed option's quote error. */
function hedgeOf(
  { today: { spot }, periodDays, position }: ChainHedgeRequest,
  { listed, claims, instruments, holdings }: ReturnType<typeof instrumentsOf>,
  model: Pick<HedgeProblem, 'formula' | 'parameters' | 'theta'>,
  variances: number[],
): ChainHedge['hedge'] {
  if (holdings.every((units) => units === 0))
    return 'There is no position to hedge. Book a European or a digital option on this asset, or add one to the position.'
  const period = periodDays / TRADING_DAYS_PER_YEAR
  const early = position.find(({ years }) => years < period)
  if (early)
    return `The ${early.strike} ${early.type} expires on ${early.expiry}, within the period. Choose a shorter period.`
  // A listed option that expires within the period cannot be held through it.
  const used = instruments.flatMap((one, i) => (one.type === 'stock' || one.years >= period ? [i] : []))
  const pick = <T>(all: T[]) => used.map((i) => all[i])
  const { prices, current, proposals } = modelHedge({
    ...model,
    period,
    spot,
    instruments: pick(instruments),
    holdings: pick(holdings),
    quoteVariances: pick([0, ...variances, ...claims.map(() => 0)]),
    candidates: used.flatMap((i, at) => (i <= listed.length ? [at] : [])),
  })
  const orders = (legs: Leg[]) => legs.map(({ index, units }) => orderFor({ index: used[index], units }, spot, listed))
  return {
    value: dot(pick(holdings), prices),
    current,
    proposals: proposals.map((proposal) => ({ ...proposal, legs: orders(proposal.legs) })),
  }
}

function fitWarnings(
  { label, parameters }: Formula,
  fit: Calibration,
  options: QuoteWithForward[],
  position: HeldOption[],
) {
  const longest = nearest(options, ({ years }) => -years)
  const isAt = (x: number, end: number) => Math.abs(x / end - 1) < 1e-9
  const stuck = parameters.filter(({ min, max }, i) => isAt(fit.parameters[i], min) || isAt(fit.parameters[i], max))
  return [
    ...warningIf(
      fit.misfit > NOTABLE_MISFIT,
      'poor-calibration',
      `${label} fits this chain poorly: it misses the quotes by ${(100 * fit.volatilityError).toFixed(1)} volatility points.`,
    ),
    ...warningIf(
      stuck.length > 0,
      'calibration-at-limit',
      `The calibration stopped at the limit of: ${stuck.map((one) => one.label.toLowerCase()).join(', ')}.`,
    ),
    ...warningIf(
      position.some(({ years }) => years > 1.5 * longest.years),
      'expiry-beyond-quotes',
      `Part of the position expires long after the last quoted expiry used, ${longest.expiry}, so its value and risk are extrapolated by the formula.`,
    ),
  ]
}

export function hedgeOnChain(request: ChainHedgeRequest, progress?: Progress): ChainHedge {
  const { today, periodDays, position, quoteError } = request
  const [formula, { spot }] = [formulas[request.formula], today]
  if (request.theta) checkTheta(formula, request.theta, 'theta')
  const benchmarks = benchmarkQuotes(today, MIN_DAYS / TRADING_DAYS_PER_YEAR)
  if (benchmarks.length === 0) {
    throw new InputError(
      `The chain of ${today.date} has no usable quotes: none with ${MIN_DAYS} trading days to expiry has a bid, an ask, and a spread under half its time value.`,
    )
  }
  const fit = calibrate(formula, benchmarks)
  const { prices, ...calibration } = fit
  const { parameters } = fit

  const isEntered = request.theta !== undefined && quoteError !== undefined
  const earlier = isEntered ? [] : request.earlier
  const { days, failed } = calibrateHistory(formula, earlier, { chain: today, parameters }, portion(progress, 0, 0.8))
  const changes = changesOver(days, periodDays)
  const canEstimate = changes.length >= CHANGES.fewest
  const held = instrumentsOf(request, benchmarks)
  const { listed } = held
  const theta = request.theta ?? (canEstimate ? estimateTheta(formula, parameters, changes) : null)
  // Even a quote that never moved is known only to within its spread, so its variance is at least spread²/12.
  const estimated = () =>
    estimateQuoteVariances(formula, spot, listed, changes).map((x, i) =>
      Math.max(x, (listed[i].ask - listed[i].bid) ** 2 / 12),
    )
  const variances = quoteError === undefined ? canEstimate && estimated() : listed.map(() => (quoteError * spot) ** 2)

  const missing = [!theta && 'Θ', !variances && 'the quote error'].filter(Boolean).join(' and ')
  const hedge =
    theta && variances
      ? hedgeOf(request, held, { formula, parameters, theta }, variances)
      : `Estimating ${missing} takes ${CHANGES.fewest} changes from one chain to the next, and there are ${changes.length}. Import earlier chains, or enter ${missing}.`

  const quotes = benchmarks.map((quote, i): BenchmarkQuote => {
    const { right, ...rest } = asQuoted(quote)
    return {
      ...rest,
      type: right,
      formulaPrice: prices[i] + earlyPremiumOf(quote),
      volatility: {
        bid: impliedVolatility(quote, quote.bid),
        ask: impliedVolatility(quote, quote.ask),
        formula: impliedVolatility(quote, prices[i]),
      },
      quoteError: variances ? Math.sqrt(variances[i]) : null,
    }
  })
  const lastSeen = canEstimate ? changes.at(-1)!.to.chain : undefined
  const warnings = [
    ...fitWarnings(formula, fit, benchmarks, position),
    ...warningIf(
      failed.length > 0,
      'chains-left-out',
      `${failed.length} of the earlier chains had too few usable quotes or could not be calibrated, and were left out. The latest of them is dated ${failed.at(-1)}.`,
    ),
    ...warningIf(
      canEstimate && changes.length < CHANGES.enough,
      'short-chain-history',
      `The estimates rest on only ${changes.length} changes between chains, so they are imprecise.`,
    ),
    ...warningIf(
      lastSeen && today.day - lastSeen.day > OLD_HISTORY_DAYS,
      'old-chain-history',
      `The estimates come from chains that end on ${lastSeen?.date}, long before this one.`,
    ),
  ]
  return {
    calibration: { ...calibration, quotes },
    history: days.map((day) => ({ date: day.chain.date, parameters: day.parameters })),
    changes: changes.length,
    theta,
    hedge,
    warnings,
  }
}
