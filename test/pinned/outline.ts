/** These differ from one run, folder or version to the next. */
const UNPINNED = /(^|\.)(at|finishedAt|engineVersion|reference|bytes|file|book|backups\[\]\.path)$/

/**
 * A printed result in brief: for each key path, with lists merged, what a script would find there. Numbers give their
 * count and a sum weighted by position, so that a change of order shows too. Single words and dates are kept, and
 * sentences are not, since they may be reworded.
 */
export function outline(result) {
  const leaves = new Map()
  function visit(value, path) {
    if (Array.isArray(value) && value.length > 0) value.forEach((item) => visit(item, `${path}[]`))
    else if (value && typeof value === 'object' && !Array.isArray(value))
      for (const [key, part] of Object.entries(value)) visit(part, path ? `${path}.${key}` : key)
    else (leaves.get(path) ?? leaves.set(path, []).get(path)).push(value)
  }
  visit(result, '')

  return Object.fromEntries(
    Array.from(leaves, ([path, values]) => {
      if (UNPINNED.test(path)) return [path, typeof values[0]]
      const numbers = values.filter((value) => typeof value === 'number')
      const total = numbers.reduce((sum, value, i) => sum + value * (1 + i / numbers.length), 0)
      const words = new Set(
        values
          .filter((value) => typeof value !== 'number')
          .map((value) => (typeof value === 'string' && value.includes(' ') ? 'text' : JSON.stringify(value))),
      )
      const parts = [...(numbers.length > 0 ? [Number(total.toPrecision(9))] : []), ...[...words].slice(0, 4)]
      return [path, `${values.length > 1 ? `${values.length}× ` : ''}${parts.join(' ').replaceAll('"', '')}`]
    }),
  )
}
