// Ages a trade: applies its assets' real closes since the trade date as fixings.
import { InputError } from '../../src-engine/base/input.ts'
import type { Warning } from '../../src-engine/base/warnings.ts'
import { exerciseRight, products, productSchema } from '../../src-engine/products/index.ts'
import { applyFixings } from '../../src-engine/products/lifecycle.ts'
import { ScalarValue, valueOf } from '../../src-engine/products/path-value.ts'
import { calendarOf } from '../domain/market-calendars.ts'
import type { TradeLife } from '../domain/trade-history.ts'
import { assetIdsOf, productOf, type Contract } from '../domain/trade.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { commonSteps } from './engine-market.ts'
import { asContractLevels, closesOn, settlementPrice, type Fixings } from './fixings.ts'
import type { PastFixings } from './pricing-inputs.ts'
import { quotingOf, rateOn } from './quoting.ts'
import { lastDayOf, restate, type DatedContract } from './restating.ts'

export interface Ending {
  date: string
  how: 'expired' | 'ended early' | 'exercised' | 'called'
  /** For physical settlement: the shares that the holder of one unit receives, and their market price then. */
  delivery?: { shares: number; price: number }
}

export interface AgedTrade extends TradeLife {
  /** Set for a live contract whose job depends on its past. */
  past?: PastFixings
  ended?: Ending
  warnings: Warning[]
}

const NEW: AgedTrade = { fixings: { dates: [], closes: [] }, payments: [], variables: {}, warnings: [] }

/** Parsed for the terms that were left to their defaults. */
const parsedProduct = ({ terms }: Contract, tenorSteps: number) => ({
  ...productSchema.parse(productOf(terms, 1)),
  tenorSteps,
})

/** What the seller pays on exercise at the given levels. It is negative if the option is out of the money. */
function exerciseValue(contract: Contract, levels: number[]): number {
  const exercise = products[contract.terms.kind].exercise?.(parsedProduct(contract, 1))
  if (!exercise) throw new InputError('It is marked as exercised before its expiry, which its terms do not allow.')
  return valueOf(exercise.value(levels.map((level) => new ScalarValue(level))))
}

/**
 * Settles a contract that is not path-dependent. A physically settled option is paid its intrinsic value, and its shares
 * arrive at the market price. Together these are the shares at the strike, and the gain is counted once.
 */
function settle(
  book: BookFile,
  state: MarketState,
  contract: DatedContract,
  date: string,
  isEarly: boolean,
): AgedTrade {
  const { terms, listing, exercisedOn } = contract
  const quoting = quotingOf(state, contract)
  const stepsPerYear = commonSteps(quoting.assets)
  const prices = quoting.assets.map((asset) =>
    isEarly
      ? { ...closesOn(book, state, asset, [date], date), warnings: [] }
      : settlementPrice(book, state, asset, date, listing?.settlesOn ?? 'close'),
  )
  const fixings = prices.map((one, m) => asContractLevels(book, state, quoting, m, [date], one))
  const gap = fixings.find((one) => one.gap)?.gap
  if (gap) throw new InputError(gap)
  const closes = fixings.map((one) => one.prices)
  const levels = closes.map(([level]) => level)

  const payoff = isEarly
    ? Math.max(0, exerciseValue(contract, levels))
    : (applyFixings(parsedProduct(contract, 0), closes, stepsPerYear).payments[0]?.amount ?? 0)
  const shares = terms.right === 'call' ? 1 : -1
  const delivers = listing?.delivery === 'physical' && (payoff > 0 || exercisedOn === date)
  // Shares change hands at the strike even if the option is exercised out of the money.
  const amount = delivers ? shares * (levels[0] - Number(terms.strike)) : payoff
  return {
    fixings: { dates: [date], closes },
    payments: amount === 0 ? [] : [{ date, amount }],
    variables: {},
    ended: {
      date,
      how: isEarly ? 'exercised' : 'expired',
      ...(delivers && { delivery: { shares, price: prices[0].prices[0] } }),
    },
    warnings: prices.flatMap(({ warnings }) => warnings),
  }
}

/** Runs a path-dependent contract along its fixings, up to the valuation date or to the day on which it was called. */
function followFixings(book: BookFile, state: MarketState, contract: DatedContract, calledOn?: string): AgedTrade {
  const quoting = quotingOf(state, contract)
  const stepsPerYear = commonSteps(quoting.assets)
  const schedule = calendarOf(state, assetIdsOf(contract)).schedule(contract.tradeDate, contract.expiry, stepsPerYear)
  const due = schedule.filter((date) => date <= (calledOn ?? state.settings.valuationDate))
  const known = quoting.assets.map((asset, m): Fixings => {
    const closes = closesOn(book, state, asset, due, lastDayOf(state, contract))
    return asContractLevels(book, state, quoting, m, due, closes)
  })
  const count = Math.min(...known.map(({ prices }) => prices.length))
  const closes = known.map(({ prices }) => prices.slice(0, count))

  // Fixings after a knock-out do not matter.
  const lifecycle =
    count > 0 ? applyFixings(parsedProduct(contract, schedule.length - 1), closes, stepsPerYear) : undefined
  if (!lifecycle || (lifecycle.endedAt === null && count < due.length))
    throw new InputError(known.find(({ prices }) => prices.length === count)!.gap!)
  const lived = (lifecycle.endedAt ?? count - 1) + 1
  const hasEnded = lifecycle.endedAt !== null || calledOn
  const estimated = known.findIndex(({ estimatedOn }) => hasEnded && estimatedOn && estimatedOn <= due[lived - 1])
  if (estimated >= 0) {
    throw new InputError(
      `On estimates of ${quoting.assets[estimated].name}'s closes it ended on ${due[lived - 1]}, but a trade is not settled on estimates. Import the closes since ${contract.tradeDate}.`,
    )
  }
  const payments = lifecycle.payments.map(({ step, amount }) => ({ date: schedule[step], amount }))
  const figures = [...payments.map(({ amount }) => amount), ...Object.values(lifecycle.variables)]
  const m = closes.findIndex((levels) => levels.slice(0, lived).some((level) => level <= 0))
  if (m >= 0 && !figures.every(Number.isFinite)) {
    throw new InputError(
      `${quoting.assets[m].name} closed at or below 0 on ${due[closes[m].findIndex((level) => level <= 0)]}, and this contract's payoff is not defined on such a fixing.`,
    )
  }
  const life = {
    fixings: { dates: due.slice(0, lived), closes: closes.map((levels) => levels.slice(0, lived)) },
    payments,
    variables: lifecycle.variables,
    warnings: [],
  }
  if (lifecycle.endedAt !== null) {
    const how = lifecycle.endedAt < schedule.length - 1 ? 'ended early' : 'expired'
    return { ...life, ended: { date: schedule[lifecycle.endedAt], how } }
  }
  if (!calledOn) return { ...life, past: { history: closes, tenorSteps: schedule.length - count } }
  const repaid = {
    date: calledOn,
    amount: exerciseValue(
      contract,
      closes.map((levels) => levels[count - 1]),
    ),
  }
  return { ...life, payments: [...payments, repaid], ended: { date: calledOn, how: 'called' } }
}

/** `contract` is already restated. Throws an `InputError` that names the first fixing that is needed and missing. */
export function ageTrade(book: BookFile, state: MarketState, contract: DatedContract): AgedTrade {
  const { valuationDate } = state.settings
  const { terms, tradeDate, exercisedOn } = contract
  if (tradeDate > valuationDate) throw new InputError(`It is traded on ${tradeDate}, after the valuation date.`)
  const calendar = calendarOf(state, assetIdsOf(contract))
  const expiry = calendar.addDays(contract.expiry, 0)
  const endedEarly = exercisedOn && exercisedOn <= valuationDate && exercisedOn < expiry ? exercisedOn : undefined
  const hasEnded = endedEarly !== undefined || expiry <= valuationDate
  if (products[terms.kind].follow)
    return hasEnded || tradeDate < valuationDate ? followFixings(book, state, contract, endedEarly) : NEW
  if (hasEnded) return settle(book, state, contract, endedEarly ?? expiry, endedEarly !== undefined)
  if (!exerciseRight(productOf(terms, 1))) return NEW
  const stepsPerYear = commonSteps(quotingOf(state, contract).assets)
  return { ...NEW, past: { elapsedSteps: calendar.stepsBetween(tradeDate, valuationDate, stepsPerYear) } }
}

/** A trade's life for display. A trade that is not path-dependent has no fixings, so its assets' closes are shown instead. */
export function lifeOfTrade(book: BookFile, id: number): TradeLife {
  const [row, state] = [book.trades.get(id), marketState(book)]
  const booked = row.closes ? { ...book.trades.get(row.closes), exercisedOn: row.exercisedOn } : row
  const trade = { ...booked, ...restate(book, state, booked).contract }
  const { fixings, payments, variables } = ageTrade(book, state, trade)
  if (products[trade.terms.kind].follow) return { fixings, payments, variables }

  const { assets, scales, convertedFrom } = quotingOf(state, trade)
  const histories = assets.map((asset) => book.assets.history(asset.id, trade.tradeDate, lastDayOf(state, trade)))
  const dates = [...new Set(histories.flatMap((history) => history.dates))]
    .filter((date) => histories.every((history) => history.dates[0] <= date))
    .sort()
  const closes = histories.map((history, m) => {
    let at = 0
    return dates.map((date) => {
      while (history.dates[at + 1] <= date) at++
      const code = convertedFrom[m]
      return history.closes[at] * scales[m] * (code ? rateOn(book, state, code, date).rate : 1)
    })
  })
  return { fixings: { dates, closes }, payments, variables }
}
