import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import type { Chain, OptionQuote } from '../../../src-engine/volatility/quote.ts'
import { blankAsset } from '../../domain/asset.ts'
import type { ChosenSeries } from '../../domain/import.ts'
import { marketState, type MarketState } from '../../market-data/market-state.ts'
import type { BookFile } from '../../store/book-file.ts'
import { partsOf, type StagedSeries } from '../staged.ts'
import { chainBoundWarnings } from './chain-bounds.ts'
import type { ImportPlan, Steps } from './tally.ts'
import { targets } from './targets.ts'

const contractOf = ({ root, expiry, strike, right }: OptionQuote) => `${root} ${expiry} ${strike} ${right}`.trim()
const marketOf = ({ bid, ask }: OptionQuote) => `${bid ?? '–'}/${ask ?? '–'}`

export function* planChains(book: BookFile, staged: StagedSeries<Chain>[], chosen: ChosenSeries): Steps<ImportPlan> {
  const all = targets(book, staged, chosen)
  const markets = new Map<string, MarketState>()
  const belowBounds: Warning[] = []
  for (const { name, asset, series, tally } of all) {
    // A market takes long to build, so of many days only these are bounded: the one in force, and the last.
    let inForce: Chain | undefined
    let last: Chain | undefined
    const days = new Set(asset && book.chains.dates(asset.id))
    for (const chain of partsOf(series)) {
      const { date, quotes } = chain
      last = chain
      if (date <= book.settings.valuationDate) inForce = chain
      if (days.has(date)) {
        const known = new Map(
          book.chains.latest(asset!.id, date)!.quotes.map((quote) => [contractOf(quote), marketOf(quote)]),
        )
        for (const quote of quotes)
          tally.count(`${date}, ${contractOf(quote)}`, known.get(contractOf(quote)), marketOf(quote))
      } else tally.effect.added += quotes.length
      yield
    }
    for (const chain of new Set([inForce, last])) {
      if (!chain) continue
      if (!markets.has(chain.date)) markets.set(chain.date, marketState(book, chain.date))
      belowBounds.push(...chainBoundWarnings(book, markets.get(chain.date)!, name, chain))
      yield
    }
  }
  function* write(): Steps {
    for (const { name, asset, series } of all) {
      const id = asset?.id ?? book.assets.save(blankAsset(name))
      for (const chain of partsOf(series)) yield book.chains.add(id, chain)
    }
  }
  const warnings = all
    .filter(({ asset }) => !asset)
    .map(({ name }) => warning('new-assets', `${name} is a new asset. Import its prices too, and fit a model.`))
  return { effects: all.map(({ tally }) => tally.effect), warnings: [...warnings, ...belowBounds], write }
}
