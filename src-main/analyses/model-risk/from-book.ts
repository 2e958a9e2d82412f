import type { z } from 'zod'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import type { Chain } from '../../../src-engine/volatility/quote.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { currencyOf } from '../../domain/currency.ts'
import { assetCalendar } from '../../domain/market-calendars.ts'
import { splitFactor } from '../../domain/splits.ts'
import { staleChain } from '../../domain/stale-inputs.ts'
import {
  adjustedRootWarnings,
  chainCurve,
  chainDividends,
  chosenChain,
  netYieldOf,
  splitChain,
  standardChain,
} from '../../market-data/chains.ts'
import { marketState } from '../../market-data/market-state.ts'
import { assetById } from '../../runs/pricing-inputs.ts'
import type { BookFile } from '../../store/book-file.ts'
import { asListed, countedChains, MAX_CHAINS } from './chain-history.ts'
import type { BookModelRisk, modelRiskInput } from './definition.ts'
import { positionOn } from './position.ts'

/** The model risk of a book's options and holdings on one asset, from that asset's chains. It is in the asset's currency. */
export async function modelRiskInBook(
  book: BookFile,
  runner: TaskRunner,
  { assetId, date, claims, ...choices }: z.output<typeof modelRiskInput>,
  options?: TaskOptions,
): Promise<BookModelRisk> {
  const today = chosenChain(book, { assetId, date })
  const [state, onChainDate] = [marketState(book), marketState(book, today.date)]
  const asset = assetById(state, assetId)
  const adjusted = adjustedRootWarnings(today, asset)

  // The position is in the valuation date's shares, so every chain is restated in them.
  const splitSince = (day: string) => splitFactor(asset.splits, day, state.settings.valuationDate)
  const days = book.chains.dates(assetId).filter((day) => day <= today.date)
  const chains = days.slice(-MAX_CHAINS).map((day): Chain => {
    const chain = standardChain(book.chains.latest(assetId, day)!, asset)
    const spot = chain.spot ?? book.assets.history(assetId, day, day).closes.find((close) => close > 0) ?? null
    return splitChain({ ...chain, spot }, splitSince(day))
  })

  const own = positionOn(book, state, asset)
  const position = [...own.options, ...asListed(claims, Boolean(chainDividends(book, state, asset, today)))]
  const report = await runner.run(
    'reportModelRisk',
    {
      ...choices,
      asset: asset.name,
      chains: countedChains(chains, assetCalendar(asset, state.settings), position).map((chain) => ({
        ...chain,
        american: chainDividends(book, state, asset, chain),
      })),
      mayUseEarlierChain: !date,
      curve: chainCurve(onChainDate, asset),
      dividendYield: netYieldOf(onChainDate, asset),
      underlyingHeld: choices.underlyingHeld + own.held,
      position,
    },
    options,
  )
  return {
    ...report,
    currency: currencyOf(asset, state.settings),
    warnings: [
      ...staleChain(asset.name, report.date, book.settings),
      ...warningIf(
        splitSince(report.date) !== 1,
        'chain-across-split',
        `${asset.name} split between the chain's date and the valuation date. Its quotes are restated in today's shares, and cannot be booked.`,
      ),
      ...adjusted,
      ...own.warnings,
      ...report.warnings,
    ],
  }
}
