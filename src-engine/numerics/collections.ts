/** Groups the items by key. The groups are in the order in which their keys first appear. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(item)
  }
  return [...groups.values()]
}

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
