import { portion, type Progress } from '../base/progress.ts'
import { affine, sum } from '../numerics/arrays.ts'
import { bookCapital, type BookCapital, type WeightedPnl } from './book-capital.ts'
import { addPnl, bookPnl, changedPnl, type BookPnl, type PositionChange } from './book-pnl.ts'
import { jointWeights, type BookJob } from './joint-paths.ts'

/** The standard error that the capital is to be within, as a share of it, on `DEFAULT_PATHS` or more. */
export const TARGET_ERROR = 0.03
const DEFAULT_PATHS = 100_000
const MAX_BATCHES = 8
/** No batch is added past this many paths, which take about 100 MB. */
const MAX_PATHS = 2_400_000

/** A book's P&L in batches of as many paths as its settings say, with the weights that undo their importance sampling. */
export type BookSample = { pnl: BookPnl; weights: Float32Array }[]

/** An earlier book's sample on the same paths, and how the positions have changed since. */
export type BookChange = PositionChange & { sample: BookSample }

function joined(parts: ArrayLike<number>[]): Float32Array {
  const all = new Float32Array(sum(parts.map(({ length }) => length)))
  parts.forEach((part, i) => all.set(part, i * part.length))
  return all
}

/** One of the sample's P&Ls, that to expiry unless another is chosen, on all of its paths. */
export function weightedPnl(batches: BookSample, of = (pnl: BookPnl) => pnl.toExpiry): WeightedPnl {
  const weights = joined(batches.map((batch) => batch.weights))
  return { pnl: joined(batches.map(({ pnl }) => of(pnl))), weights: affine(weights, 1 / sum(weights), 0) }
}

function batchOf(book: BookJob, batch: number, change: BookChange | undefined, progress: Progress) {
  const [known, firstPath] = [change?.sample[batch], batch * book.settings.paths]
  const weights = known?.weights ?? jointWeights(book, firstPath)
  const options = { firstPath, weights, progress }
  return { pnl: change && known ? changedPnl(book, known.pnl, change, options) : bookPnl(book, options), weights }
}

/**
 * Runs the book on one batch of joint paths, and on more until its capital's error is within the target. The result is
 * the same to the last bit with a `change` or without.
 */
export function sampleBook(
  book: BookJob,
  { change, progress }: { change?: BookChange; progress?: Progress } = {},
): { sample: BookSample; capital: BookCapital } {
  const { paths } = book.settings
  const target = TARGET_ERROR * Math.sqrt(Math.max(1, DEFAULT_PATHS / paths))
  const maxBatches = Math.max(1, Math.min(MAX_BATCHES, Math.floor(MAX_PATHS / paths)))
  const sample: BookSample = []
  for (let wanted = 1; ;) {
    // How many batches there will be is not known, so each takes most of the progress that is left.
    for (let batch = sample.length; batch < wanted; batch++)
      sample.push(batchOf(book, batch, change, portion(progress, 1 - 0.3 ** batch, 1 - 0.3 ** (batch + 1))))
    const capital = bookCapital(book, weightedPnl(sample))
    const excess = capital.error / (target * Math.abs(capital.value))
    if (!(excess > 1) || wanted === maxBatches) return { sample, capital }
    wanted = Math.min(maxBatches, Math.ceil(wanted * excess ** 2))
  }
}

/** The sample with further positions, on the same paths. `book` has those positions alone. */
export const withPositions = (sample: BookSample, book: BookJob): BookSample =>
  sample.map(({ pnl, weights }, batch) => ({
    pnl: addPnl(pnl, bookPnl(book, { firstPath: batch * weights.length, weights })),
    weights,
  }))
