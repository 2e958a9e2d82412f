import type { z } from 'zod'
import { distinctWarnings, warningIf } from '../../../src-engine/base/warnings.ts'
import type { Job } from '../../../src-engine/job/job.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { noUsableQuotes, type Expiry } from '../../../src-engine/volatility/expiries.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { currencyOf } from '../../domain/currency.ts'
import type { ChainChoice } from '../../domain/listed-orders.ts'
import { assetCalendar } from '../../domain/market-calendars.ts'
import { splitFactor } from '../../domain/splits.ts'
import { staleChain } from '../../domain/stale-inputs.ts'
import {
  adjustedRootWarnings,
  assetExpiries,
  chainCurve,
  chainExpiries,
  chosenChain,
  standardChain,
} from '../../market-data/chains.ts'
import { marketState, type MarketState } from '../../market-data/market-state.ts'
import { assetById, pricingInputs } from '../../runs/pricing-inputs.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { BookScreen, screenInput } from './definition.ts'
import { planScreen, stepWarnings } from './plan.ts'

/** A chain's unexpired expiry dates, each with its trading days to run. */
export function expiriesInBook(book: BookFile, choice: ChainChoice): Pick<Expiry, 'expiry' | 'days'>[] {
  const chain = chosenChain(book, choice)
  const state = marketState(book, chain.date)
  const asset = assetById(state, choice.assetId)
  adjustedRootWarnings(chain, asset)
  const live = chainExpiries(chain, assetCalendar(asset, state.settings), null, undefined, asset)
  if (live.length === 0) throw noUsableQuotes(chain)
  return groupsOf(live, ({ expiry }) => expiry).map((same) => ({ expiry: same[0].expiry, days: same.at(-1)!.days }))
}

/**
 * The market as a trader in the asset's own currency sees it. The screen's figures are all in that currency, so they
 * need its curve and no exchange rate.
 */
function asLocal(state: MarketState, assetId: number, rate: number | null): MarketState {
  const asset = assetById(state, assetId)
  const curve = chainCurve(state, asset) ?? { rate: rate ?? 0 }
  const currency = currencyOf(asset, state.settings)
  const curveDate = currency === state.settings.currency ? state.settings.curveDate : null
  return { ...state, settings: { ...state.settings, currency, curve, curveDate } }
}

/** Screens one of a book's chains, on the asset's model conditioned on its closes up to the chain's date. */
export async function screenInBook(
  book: BookFile,
  runner: TaskRunner,
  { expiry: wanted, hedgeEverySteps, hurdleRate, ...choice }: z.output<typeof screenInput>,
  options?: TaskOptions,
): Promise<BookScreen> {
  const chain = chosenChain(book, choice)
  const state = marketState(book, chain.date)
  const asset = assetById(state, choice.assetId)
  const { name, stepsPerYear, splits } = asset
  const calendar = assetCalendar(asset, state.settings)
  const warnings = [
    ...staleChain(name, chain.date, book.settings),
    ...warningIf(
      splitFactor(splits, chain.date, book.settings.valuationDate) !== 1,
      'chain-across-split',
      `${name} split between the chain's date and the valuation date. The screen is in the shares of ${chain.date}, and its quotes cannot be booked.`,
    ),
    ...stepWarnings(name, stepsPerYear),
    ...adjustedRootWarnings(chain, asset),
  ]

  function jobFor({ days, rate, american, quotes: [{ right, strike }] }: Expiry): Job {
    const inputs = pricingInputs(asLocal(state, asset.id, rate), {
      terms: { kind: 'european', right, strike },
      underlyings: [{ assetId: asset.id }],
      expiry: calendar.addDays(chain.date, days),
      hedgeEverySteps,
      hedging: { hurdleRate },
    })
    // The quoted forward stands in for the dividends of a European option, so it does not matter that they are missing.
    const missing = inputs.warnings.some(({ code }) => code === 'no-dividend-input')
    warnings.push(
      ...inputs.warnings.filter(({ code }) => code !== 'no-dividend-input'),
      ...warningIf(
        missing && american,
        'dividends-as-yield',
        `${name} has no dividend input, so early exercise is valued on the yield that the chain implies. That understates the premium of a call before an ex-date.`,
      ),
    )
    return inputs.job
  }

  const plan = planScreen(standardChain(chain, asset), assetExpiries(book, state, asset, chain), wanted, jobFor)
  const screen = await runner.run('screenChain', plan.expiries, options)
  return {
    asset: name,
    date: chain.date,
    currency: currencyOf(asset, state.settings),
    ...screen,
    warnings: distinctWarnings([...warnings, ...plan.warnings, ...screen.warnings]),
  }
}
