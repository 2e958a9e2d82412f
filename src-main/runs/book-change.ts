import type { BookChange, BookSample } from '../../src-engine/portfolio/book-sample.ts'
import { assetIdsOf, type Trade } from '../domain/trade.ts'
import type { BookFile } from '../store/book-file.ts'
import { digestOf } from '../store/digest.ts'
import type { Run, RunInputs } from '../store/runs.ts'
import { ENGINE_VERSION } from './plan.ts'
import { storedValuation } from './policies.ts'
import { bookJobOf } from './positions.ts'

type JointInputs = Omit<RunInputs, 'assets'>
type Held = { trade: Trade; fingerprint: string | null }

const pathsKey = ({ markets, assetIds, settings, sampling }: JointInputs) =>
  digestOf([markets, assetIds, settings.paths, settings.seed, sampling])

/** All that a position's P&L on the joint paths depends on. */
const positionKey = ({ trade, fingerprint }: Held) =>
  String([trade.id, fingerprint, trade.side, trade.quantity, assetIdsOf(trade)])

/** A run's P&L on its joint paths, if the cache still has it. */
export const storedSample = (book: BookFile, run: Run): BookSample | undefined =>
  book.cache.get<{ sample: BookSample }>(`${run.fingerprint}.risk`)?.sample

/** The positions added and removed since the last run. Undefined unless that run used the same joint paths and updating it is quicker than starting again. */
export function changeSinceLastRun(book: BookFile, inputs: JointInputs, held: Held[]): BookChange | undefined {
  const last = book.runs.latest()
  if (!last?.risk || last.engineVersion !== ENGINE_VERSION || pathsKey(last.inputs) !== pathsKey(inputs)) return
  const before = last.trades.filter(({ status }) => status === 'ok')
  const [was, is] = [before, held].map((list) => new Set(list.map(positionKey)))
  const gone = before.filter((one) => !is.has(positionKey(one)))
  const added = [...held.keys()].filter((i) => !was.has(positionKey(held[i])))
  if (gone.length + added.length >= held.length) return

  const sample = storedSample(book, last)
  const removed = gone.flatMap(({ trade, fingerprint }) => {
    const stored = storedValuation(book, fingerprint!)
    return stored ? [{ trade, ...stored }] : []
  })
  return sample && removed.length === gone.length
    ? { sample, removed: bookJobOf(inputs, removed).positions, added }
    : undefined
}
