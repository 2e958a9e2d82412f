const MAX_CACHED = 64

/** A slow function of plain data, which keeps its latest answers. They are shared, so they must not be changed. */
export function memoize<Args extends unknown[], Result>(work: (...args: Args) => Result): (...args: Args) => Result {
  const cache = new Map<string, Result>()
  return (...args) => {
    const key = JSON.stringify(args)
    if (!cache.has(key)) {
      if (cache.size >= MAX_CACHED) cache.clear()
      cache.set(key, work(...args))
    }
    return cache.get(key)!
  }
}
