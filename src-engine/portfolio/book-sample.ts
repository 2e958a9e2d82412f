import { portion, type Progress } from '../base/progress.ts'
import { affine, sum } from '../numerics/arrays.ts'
import { bookCapital, type BookCapital, type WeightedPnl } from './book-capital.ts'
import { addPnl, bookPnl, changedPnl, type BookPnl, type PositionChange } from './book-pnl.ts'
import { jointWeights, type BookJob } from './joint-paths.ts'

/** The target standard error of the capital, as a fraction of it. The target is wider below `DEFAULT_PATHS` paths. */
export const TARGET_ERROR = 0.03
const DEFAULT_PATHS = 100_000
const MAX_BATCHES = 8
/** No batch is added past this many paths, which take about 100 MB. */
const MAX_PATHS = 2_400_000

/** A book's P&L in batches of `settings.paths` paths, each with its importance weights. */
export type BookSample = { pnl: BookPnl; weights: Float32Array }[]

/** An earlier book's sample on the same paths, and how the positions have changed since. */
export type BookChange = PositionChange & { sample: BookSample }

function joined(parts: ArrayLike<number>[]): Float32Array {
  const all = new Float32Array(sum(parts.map(({ length }) => length)))
  parts.forEach((part, i) => all.set(part, i * part.length))
  return all
}

/** Joins the batches into one weighted P&L. `of` selects the horizon, and the default is to expiry. */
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
 * Runs the book on one batch of joint paths, and adds batches until the capital's standard error meets the target.
 * Passing a `change` saves work, and gives a bit-identical result.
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
    // The number of batches is not known in advance, so each takes 70% of the remaining progress.
    for (let batch = sample.length; batch < wanted; batch++)
      sample.push(batchOf(book, batch, change, portion(progress, 1 - 0.3 ** batch, 1 - 0.3 ** (batch + 1))))
    const capital = bookCapital(book, weightedPnl(sample))
    const excess = capital.error / (target * Math.abs(capital.value))
    if (!(excess > 1) || wanted === maxBatches) return { sample, capital }
    wanted = Math.min(maxBatches, Math.ceil(wanted * excess ** 2))
  }
}

/** Adds positions to a sample, on the same paths. `book` holds only the positions to add. */
export const withPositions = (sample: BookSample, book: BookJob): BookSample =>
  sample.map(({ pnl, weights }, batch) => ({
    pnl: addPnl(pnl, bookPnl(book, { firstPath: batch * weights.length, weights })),
    weights,
  }))
