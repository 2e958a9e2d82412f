import { portion, type Progress } from '../job.ts'
import { jointPnl, type BookJob } from '../risk/joint-paths.ts'

/** A large book's positions would not all fit in memory. */
const POSITIONS_AT_ONCE = 25

/** The positions' residual P&L together, on each of the book's paths. */
export function totalPnl(book: BookJob, progress: Progress): Float32Array {
  const { positions } = book
  const total = new Float32Array(book.settings.paths)
  for (let done = 0; done < positions.length; done += POSITIONS_AT_ONCE) {
    const group = positions.slice(done, done + POSITIONS_AT_ONCE)
    const share = portion(progress, done / positions.length, (done + group.length) / positions.length)
    for (const pnl of jointPnl({ ...book, positions: group }, share)) pnl.forEach((x, path) => (total[path] += x))
  }
  return total
}
