import { portion, type Progress } from '../base/progress.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { sampleBook } from './book-sample.ts'
import type { BookJob } from './joint-paths.ts'
import { importanceSampled } from './sampling-plan.ts'

/** The standalone capital of each group of a book's positions. A group is a list of position indices. */
export function groupCapitals(
  { book, groups }: { book: BookJob; groups: number[][] },
  progress?: Progress,
): Estimate[] {
  return groups.map((group, g) => {
    const standalone = importanceSampled(
      withoutUnusedAssets({ ...book, positions: group.map((i) => book.positions[i]) }),
    )
    const share = portion(progress, g / groups.length, (g + 1) / groups.length)
    const { value, error } = sampleBook(standalone, { progress: share }).capital
    return { value, error }
  })
}

/** Drops the assets that no position uses, which would cost time to simulate and add to the standard error. */
function withoutUnusedAssets({ markets, positions, settings }: BookJob): BookJob {
  const held = markets.map(({ assets }, index) =>
    [...assets.keys()].filter((m) => positions.some((one) => one.market === index && one.assetIndices.includes(m))),
  )
  const kept = [...markets.keys()].filter((index) => held[index].length > 0)
  return {
    settings,
    markets: kept.map((index) => {
      const { assets, correlation, ...market } = markets[index]
      return {
        ...market,
        assets: held[index].map((m) => assets[m]),
        correlation: correlation && held[index].map((m) => held[index].map((n) => correlation[m][n])),
      }
    }),
    positions: positions.map((position) => ({
      ...position,
      market: kept.indexOf(position.market),
      assetIndices: position.assetIndices.map((m) => held[position.market].indexOf(m)),
    })),
  }
}
