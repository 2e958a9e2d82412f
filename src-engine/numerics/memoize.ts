const MAX_CACHED = 64

/**
 * Caches a function's recent results by the JSON of its arguments. Callers share the results, and must not modify them.
 */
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
