const MAX_REMEMBERED = 64

/** A slow function of plain data, which keeps its latest answers. They are shared, so they must not be changed. */
export function memoize<Args extends unknown[], Answer>(work: (...args: Args) => Answer): (...args: Args) => Answer {
  const answers = new Map<string, Answer>()
  return (...args) => {
    const key = JSON.stringify(args)
    if (!answers.has(key)) {
      if (answers.size >= MAX_REMEMBERED) answers.clear()
      answers.set(key, work(...args))
    }
    return answers.get(key)!
  }
}
