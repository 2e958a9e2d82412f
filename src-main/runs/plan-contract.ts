// Plans one contract: restates it, ages it, and turns what is left of it into a job.
import manifest from '../../package.json' with { type: 'json' }
import { catchInputError } from '../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { rateIfKnown } from '../domain/currency.ts'
import type { PricingInputs } from '../domain/valuation.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { digestOf } from '../store/digest.ts'
import { ageTrade, type Ending } from './ageing.ts'
import { contractWarnings, strikeWarnings } from './contract-warnings.ts'
import { pricingInputs } from './pricing-inputs.ts'
import { currenciesOf, rateOn } from './quoting.ts'
import { asBooked, restate, type DatedContract, type Restated } from './restating.ts'

export const ENGINE_VERSION: string = manifest.version

export const fingerprintOf = (inputs: unknown): string => digestOf([ENGINE_VERSION, inputs])

type Outcome =
  | { status: 'live'; inputs: PricingInputs; fingerprint: string }
  | { status: 'ended'; ended: Ending }
  | { status: 'failed'; reason: string }

/** Amounts are for one restated unit. */
export interface PlannedContract {
  outcome: Outcome
  restated: Restated
  currency: string
  /** The book's currency for one unit of `currency`, today and on the trade date. */
  exchangeRate: number | null
  openingRate: number
  /** What the seller has paid so far, in the contract's currency and in the book's. */
  paid: number
  paidInBook: number
  warnings: Warning[]
}

/** A contract that fails keeps whatever was worked out before the failure, so that the blotter shows it properly. */
export function planContract(book: BookFile, market: MarketState, booked: DatedContract): PlannedContract {
  const { currency } = currenciesOf(market, booked)
  const exchangeRate = rateIfKnown(market, currency)
  const known = {
    restated: asBooked(booked),
    currency,
    exchangeRate,
    openingRate: exchangeRate ?? 0,
    paid: 0,
    paidInBook: 0,
  }
  const warnings: Warning[] = []

  const outcome = catchInputError((): Outcome => {
    known.restated = restate(book, market, booked)
    const contract = { ...booked, ...known.restated.contract }
    const { past, ended, payments, warnings: ofAgeing } = ageTrade(book, market, contract)
    warnings.push(...known.restated.warnings, ...ofAgeing, ...(ended ? [] : strikeWarnings(market, contract)))
    const { units } = known.restated
    const state = ended
      ? { ended }
      : { inputs: { ...pricingInputs(market, contract, past), ...(units !== 1 && { splitUnits: units }) } }

    const dates = [booked.tradeDate, ...payments.map(({ date }) => date)]
    const [opening, ...rates] = dates.map((date) => rateOn(book, market, currency, date))
    const undated = dates.find((_, i) => ![opening, ...rates][i].isOwn)
    known.openingRate = opening.rate
    known.paid = sum(payments.map(({ amount }) => amount))
    known.paidInBook = sum(payments.map(({ amount }, i) => amount * rates[i].rate))
    warnings.push(
      ...warningIf(
        undated,
        'payment-rate-missing',
        `${currency} has no exchange rate for ${undated}, so the premium or payment of that day is converted at another day's. Import the rates.`,
      ),
    )
    if (state.ended) return { status: 'ended', ended: state.ended }

    const { inputs } = state
    warnings.push(...contractWarnings(market, contract))
    // The inputs' warnings are stored with the valuation, so their codes are hashed. Their wording is free to change.
    const fingerprint = fingerprintOf({ ...inputs, warnings: inputs.warnings.map(({ code }) => code) })
    return { status: 'live', inputs, fingerprint }
  })
  return { ...known, warnings, outcome: typeof outcome === 'string' ? { status: 'failed', reason: outcome } : outcome }
}
