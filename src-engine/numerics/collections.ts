/** The item with the smallest distance, or the first of them in a tie. `items` must not be empty. */
export function nearest<T>(items: readonly T[], distanceOf: (item: T) => number): T {
  let [best, least] = [items[0], Infinity]
  for (const item of items) {
    const distance = distanceOf(item)
    if (distance < least) [best, least] = [item, distance]
  }
  return best
}

/** Adds an item to the list that a map keeps under a key. */
export function append<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

/** The items that have each key, in the order in which the keys first appear. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>()
  for (const item of items) append(groups, keyOf(item), item)
  return groups
}

/** As `groupBy`, without the keys. */
export const groupsOf = <T>(items: readonly T[], keyOf: (item: T) => string | number): T[][] => [
  ...groupBy(items, keyOf).values(),
]
