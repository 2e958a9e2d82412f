import { InputError } from '../../src-engine/base/input.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import { isClosingRow, isListedOption } from '../domain/dealings.ts'
import { splitContract } from '../domain/trade-splits.ts'
import type { Contract, TradeDraft } from '../domain/trade.ts'
import { shownValuation, type PricingInputs, type TradeValuation } from '../domain/valuation.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import { ageTrade, type AgedTrade } from '../runs/ageing.ts'
import { contractWarnings } from '../runs/contract-warnings.ts'
import { pricingInputs } from '../runs/pricing-inputs.ts'
import { restate } from '../runs/restating.ts'
import type { BookFile } from '../store/book-file.ts'
import { keepingPositionsSound } from './sound-positions.ts'

/** Enough to put 20 paths beyond a one-year 99.9% quantile. */
const ESTIMATE_PATHS = 20_000

export function refuseUnknownAssets(book: BookFile, { underlyings }: Contract): void {
  const names = book.assets.names({ deleted: false })
  const missing = underlyings.findIndex(({ assetId }) => !names.has(assetId))
  if (missing >= 0) throw InputError.at(`trade.underlyings[${missing}].assetId`, 'is not an asset of this book')
}

function save(book: BookFile, trade: TradeDraft, id?: number): number {
  if (id !== undefined) book.trades.get(id)
  if (trade.closes !== undefined) book.trades.get(trade.closes)
  refuseUnknownAssets(book, trade)
  return book.trades.save(trade, id)
}

/** A new trade that closes nothing cannot harm a closing row unless it is a listed fill, so it needs no check. */
const isHarmless = (trade: TradeDraft) => !isClosingRow(trade) && !isListedOption(trade)

export const saveTrade = (book: BookFile, trade: TradeDraft, id?: number): number =>
  id === undefined && isHarmless(trade) ? save(book, trade) : keepingPositionsSound(book, () => save(book, trade, id))

/** Saves all the trades or none, and returns their ids. */
export const saveTrades = (book: BookFile, trades: TradeDraft[]): number[] =>
  keepingPositionsSound(book, () => trades.map((trade) => save(book, trade)))

/** As in a run, the hedge is fitted on `paths` paths and measured on as many out-of-sample paths. */
const onPaths = ({ job, ...inputs }: PricingInputs, paths: number): PricingInputs => ({
  ...inputs,
  job: { ...job, settings: { ...job.settings, paths, validationPaths: paths } },
})

/** Pricing inputs for a contract that need not be booked, on fewer paths than a run uses. Its figures are for one unit as it is written, even if its asset has split since. */
export function quickInputs(
  book: BookFile,
  state: MarketState,
  contract: Contract,
  tradeDate = state.settings.valuationDate,
): PricingInputs {
  const { valuationDate, paths } = state.settings
  if (tradeDate <= contract.expiry && contract.expiry <= valuationDate) {
    const when = contract.expiry === valuationDate ? 'expires today' : `expired on ${contract.expiry}`
    throw new InputError(
      `It ${when}, so there is nothing left to price. It can be booked, and what is not closed settles on that day’s ${contract.listing?.settlesOn ?? 'close'}.`,
    )
  }
  const { contract: restated, units, warnings } = restate(book, state, { ...contract, tradeDate })
  const { past, ended } =
    contract.expiry <= valuationDate ? ({} as Partial<AgedTrade>) : ageTrade(book, state, { ...restated, tradeDate })
  if (ended) throw new InputError(`It ended on ${ended.date}, so there is nothing left to price.`)
  const history = past?.history?.map((fixings) => fixings.map((level) => level * units))
  const inputs = pricingInputs(
    state,
    splitContract(
      restated,
      restated.underlyings.map(() => 1 / units),
    ),
    { ...past, history },
    units,
  )
  const all = [...inputs.warnings, ...warnings, ...contractWarnings(state, restated)]
  return onPaths({ ...inputs, warnings: all }, Math.min(paths, ESTIMATE_PATHS))
}

/** Each runner's refinement in progress. A later estimate is for different terms, so it cancels that refinement. */
const refinements = new WeakMap<TaskRunner, AbortController>()

/** A `refined` estimate is on all the book's paths, so it has the figures that a run will give. */
export async function estimate(
  book: BookFile,
  runner: TaskRunner,
  contract: Contract,
  tradeDate?: string,
  refined = false,
): Promise<TradeValuation> {
  refinements.get(runner)?.abort()
  const state = marketState(book)
  const inputs = quickInputs(book, state, contract, tradeDate)
  if (!refined) return shownValuation({ ...inputs, result: await runner.run('price', inputs.job) })

  const refinement = new AbortController()
  refinements.set(runner, refinement)
  const full = onPaths(inputs, state.settings.paths)
  return shownValuation({ ...full, result: await runner.run('price', full.job, { signal: refinement.signal }) })
}
