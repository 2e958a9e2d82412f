// A trade's currency, rates and splits in a stored run.
import { isDeepStrictEqual } from 'node:util'
import { positionOf, type Position } from '../domain/position.ts'
import type { TradeStanding } from '../domain/run.ts'
import type { Trade } from '../domain/trade.ts'
import type { Run } from '../store/runs.ts'
import type { Plan } from './plan.ts'

/** That of a trade in the book's currency, with no split and no warning. A run does not store it. */
const plainStanding = ({ tradedPrice, underlyings }: Trade, paid: number, currency: string): TradeStanding => ({
  currency,
  exchangeRate: 1,
  premiumInBook: tradedPrice,
  paidInBook: paid,
  splitRatios: underlyings.map(() => 1),
  warnings: [],
})

/** The standings that a run of this plan stores, by trade id. */
export const standingsOf = ({ trades, market }: Plan): Record<number, TradeStanding> =>
  Object.fromEntries(
    trades
      .filter(
        ({ trade, paid, standing }) =>
          !isDeepStrictEqual(standing, plainStanding(trade, paid, market.settings.currency)),
      )
      .map(({ trade, standing }) => [trade.id, standing]),
  )

const payments = new WeakMap<Run, Map<number, number>>()

/** `trade` is the run's own copy of the trade. */
export function standingIn(run: Run, trade: Trade): TradeStanding {
  const { standings, settings } = run.inputs
  if (!payments.has(run)) payments.set(run, new Map(run.trades.map((one) => [one.trade.id, one.paid])))
  return standings?.[trade.id] ?? plainStanding(trade, payments.get(run)!.get(trade.id) ?? 0, settings.currency)
}

export const positionIn = (run: Run, trade: Trade): Position =>
  positionOf(trade, run.inputs.settings, standingIn(run, trade))
