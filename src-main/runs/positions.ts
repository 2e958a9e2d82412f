import { InputError } from '../../src-engine/input.ts'
import type { BookJob, Position } from '../../src-engine/risk/joint-paths.ts'
import { sideOf } from '../../src-engine/study.ts'
import { tradeNumbers } from '../charts/format.ts'
import type { BookFile } from '../store/book-file.ts'
import { jointMarkets } from './joint-markets.ts'
import { planRun } from './plan.ts'

export interface JointBook {
  job: BookJob
  /** Each position's trade. */
  tradeIds: number[]
  /** The ids of each market's assets, in order. */
  assetIds: number[][]
  warnings: string[]
}

/** The given trades, or else all live ones, with their stored policies, ready to run on joint paths. */
export function jointBook(book: BookFile, only?: number[]): JointBook {
  const plan = planRun(book)
  const live = plan.trades
    .filter((planned) => planned.status === 'live')
    .filter(({ trade }) => !only || only.includes(trade.id))
  const stale = live.filter(({ trade, fingerprint }) => book.valuations.quote(trade.id)?.fingerprint !== fingerprint)
  if (stale.length > 0)
    throw new InputError(`Run the book first, to value ${tradeNumbers(stale.map(({ trade }) => trade))}.`)
  if (live.length === 0) throw new InputError('There is no live trade.')
  const held = live.map(({ trade }) => trade.underlyings.map(({ assetId }) => assetId))
  const { markets, assetIds, warnings } = jointMarkets(plan.market, [...new Set(held.flat())])
  const positions = live.map(({ trade, inputs }, i): Position => {
    const market = assetIds.findIndex((ids) => ids.includes(held[i][0]))
    const { policy, charge } = sideOf(book.valuations.replay(trade.id), trade.side)
    const assetIndices = held[i].map((id) => assetIds[market].indexOf(id))
    return { job: inputs.job, policy, charge, market, assetIndices, quantity: trade.quantity }
  })
  const { paths, seed, confidence } = plan.market.settings
  const job = { markets, positions, settings: { paths, seed, confidence } }
  return { job, tradeIds: live.map(({ trade }) => trade.id), assetIds, warnings }
}
