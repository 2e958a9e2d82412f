import { availableParallelism } from 'node:os'

/** Two workers on half the cores each finish sooner than one on all of them, and leave a third worker free for quick calls. */
const LANES = 2

export interface Lane {
  /** The threads that this worker should use. Undefined means all cores. */
  threads?: number
  signal: AbortSignal
}

/** Does the work for every item, two at a time. The first failure stops the rest, and is thrown once they have stopped. */
export async function runConcurrently<Item>(
  items: readonly Item[],
  signal: AbortSignal | undefined,
  work: (item: Item, lane: Lane) => Promise<void>,
): Promise<void> {
  const lanes = Math.min(LANES, items.length, availableParallelism())
  const stop = new AbortController()
  const cancel = () => stop.abort()
  const lane = {
    threads: lanes > 1 ? Math.min(32, Math.ceil(availableParallelism() / lanes)) : undefined,
    signal: stop.signal,
  }
  const failures: unknown[] = []
  let next = 0
  async function runLane(): Promise<void> {
    try {
      while (next < items.length && failures.length === 0) await work(items[next++], lane)
    } catch (error) {
      failures.push(error)
      cancel()
    }
  }

  if (signal?.aborted) cancel()
  signal?.addEventListener('abort', cancel)
  await Promise.all(Array.from({ length: lanes }, runLane))
  signal?.removeEventListener('abort', cancel)
  if (failures.length > 0) throw failures[0]
}
