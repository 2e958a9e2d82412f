import { warning } from '../../../src-engine/base/warnings.ts'
import type { Chain, OptionQuote } from '../../../src-engine/volatility/quote.ts'
import { blankAsset } from '../../domain/asset.ts'
import type { ChosenSeries } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import { partsOf, type StagedSeries } from '../staged.ts'
import type { ImportPlan, Steps } from './tally.ts'
import { targets } from './targets.ts'

const contractOf = ({ root, expiry, strike, right }: OptionQuote) => `${root} ${expiry} ${strike} ${right}`.trim()
const marketOf = ({ bid, ask }: OptionQuote) => `${bid ?? '–'}/${ask ?? '–'}`

export function* planChains(book: BookFile, staged: StagedSeries<Chain>[], chosen: ChosenSeries): Steps<ImportPlan> {
  const all = targets(book, staged, chosen)
  for (const { asset, series, tally } of all) {
    const days = new Set(asset && book.chains.dates(asset.id))
    for (const { date, quotes } of partsOf(series)) {
      if (days.has(date)) {
        const known = new Map(
          book.chains.latest(asset!.id, date)!.quotes.map((quote) => [contractOf(quote), marketOf(quote)]),
        )
        for (const quote of quotes)
          tally.count(`${date}, ${contractOf(quote)}`, known.get(contractOf(quote)), marketOf(quote))
      } else tally.effect.added += quotes.length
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
  return { effects: all.map(({ tally }) => tally.effect), warnings, write }
}
