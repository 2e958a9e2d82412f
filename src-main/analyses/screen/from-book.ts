import type { z } from 'zod'
import { distinctWarnings } from '../../../src-engine/base/warnings.ts'
import { noUsableQuotes, type Expiry } from '../../../src-engine/volatility/expiries.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { Calendar } from '../../domain/calendar.ts'
import type { ChainChoice } from '../../domain/listed-orders.ts'
import { pricingCurrency } from '../../domain/position.ts'
import { staleChain } from '../../domain/stale-inputs.ts'
import { chainExpiries, chosenChain } from '../../market-data/chains.ts'
import { marketState } from '../../market-data/market-state.ts'
import { pricingInputs } from '../../runs/pricing-inputs.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { BookScreen, screenInput } from './definition.ts'
import { planScreen, stepWarnings } from './plan.ts'

/** A chain's unexpired expiries, each with its trading days to run. */
export function expiriesInBook(book: BookFile, choice: ChainChoice): Pick<Expiry, 'expiry' | 'days'>[] {
  const chain = chosenChain(book, choice)
  const live = chainExpiries(chain, new Calendar(book.settings), null)
  if (live.length === 0) throw noUsableQuotes(chain)
  return live.map(({ expiry, days }) => ({ expiry, days }))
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
  const { name, stepsPerYear } = book.assets.get(choice.assetId)
  const warnings = [...staleChain(name, chain.date, book.settings), ...stepWarnings(name, stepsPerYear)]
  const live = chainExpiries(chain, new Calendar(state.settings), state.settings.curve)
  const plan = planScreen(chain, live, wanted, ({ expiry, rate, quotes: [{ right, strike }] }) => {
    const inputs = pricingInputs(
      { ...state, settings: { ...state.settings, curve: state.settings.curve ?? { rate: rate ?? 0 } } },
      {
        terms: { kind: 'european', right, strike },
        underlyings: [{ assetId: choice.assetId }],
        expiry,
        hedgeEverySteps,
        hedging: { hurdleRate },
      },
    )
    warnings.push(...inputs.warnings)
    return inputs.job
  })
  const screen = await runner.run('screenChain', plan.expiries, options)
  return {
    asset: name,
    date: chain.date,
    currency: pricingCurrency(state.settings),
    ...screen,
    warnings: distinctWarnings([...warnings, ...plan.warnings, ...screen.warnings]),
  }
}
