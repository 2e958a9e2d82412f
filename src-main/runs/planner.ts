// What planning works out for a market and can use again: contracts, past payments and past exchange rates.
import { catchInputError } from '../../src-engine/base/input.ts'
import { rateIfKnown } from '../domain/currency.ts'
import { contractOf } from '../domain/trade.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { ageTrade } from './ageing.ts'
import { planContract, type PlannedContract } from './plan-contract.ts'
import { rateOn } from './quoting.ts'
import { restate, type DatedContract } from './restating.ts'

/** The seller's payments for one booked unit, and the day on which the contract ended, if it had. */
export interface PastPayments {
  payments: { date: string; amount: number }[]
  endedOn?: string
}

const keyOf = (booked: DatedContract) => JSON.stringify([contractOf(booked), booked.tradeDate, booked.exercisedOn])

export class Planner {
  readonly book: BookFile
  readonly market: MarketState
  readonly #contracts = new Map<string, PlannedContract>()
  readonly #payments = new Map<string, PastPayments | string>()
  readonly #rates = new Map<string, ReturnType<typeof rateOn>>()
  readonly #before?: { contracts: Map<string, PlannedContract>; payments: Map<string, PastPayments | string> }

  /** Give `last` if it planned on the same market. Only what it used is carried over. */
  constructor(book: BookFile, market: MarketState, last?: Planner) {
    this.book = book
    this.market = last?.market ?? market
    this.#before = last && { contracts: last.#contracts, payments: last.#payments }
  }

  contract(booked: DatedContract): PlannedContract {
    const key = keyOf(booked)
    const contract =
      this.#contracts.get(key) ?? this.#before?.contracts.get(key) ?? planContract(this.book, this.market, booked)
    this.#contracts.set(key, contract)
    return contract
  }

  /** A contract's payments up to a date, or why they are not known. No fixing after that date is needed. */
  paymentsUpTo(booked: DatedContract, date: string): PastPayments | string {
    const { book, market } = this
    const key = keyOf(booked) + date
    const past =
      this.#payments.get(key) ??
      this.#before?.payments.get(key) ??
      catchInputError((): PastPayments => {
        const then = date === market.settings.valuationDate ? market : marketState(book, date)
        const { contract, units } = restate(book, then, booked)
        const { payments, ended } = ageTrade(book, then, { ...booked, ...contract })
        return { payments: payments.map((one) => ({ ...one, amount: one.amount * units })), endedOn: ended?.date }
      })
    this.#payments.set(key, past)
    return past
  }

  /** As `rateOn`, but the rate is 0 if the book has none at all. */
  rate(code: string, date: string): ReturnType<typeof rateOn> {
    const key = code + date
    if (!this.#rates.has(key)) {
      const isKnown = rateIfKnown(this.market, code) !== null
      this.#rates.set(key, isKnown ? rateOn(this.book, this.market, code, date) : { rate: 0, isOwn: true })
    }
    return this.#rates.get(key)!
  }
}
