/** The items that share a key, in the order in which the keys first appear. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(item)
  }
  return [...groups.values()]
}

/** The first of the items at the least distance. There must be one. */
export function nearest<T>(items: readonly T[], distanceOf: (item: T) => number): T {
  let [best, least] = [items[0], Infinity]
  for (const item of items) {
    const distance = distanceOf(item)
    if (distance < least) [best, least] = [item, distance]
  }
  return best
}
