import type { Difference } from '../domain/trade-history.ts'

/** Identifiers, which are not compared. */
const LABELS = ['id', 'reference']

/** Nested fields, each under its own name: a trade's `terms.strike` is just `strike`. */
function flattened(record: object): [string, string][] {
  return Object.entries(record).flatMap(([field, value]): [string, string][] => {
    if (value === undefined || value === null || LABELS.includes(field)) return []
    if (!Array.isArray(value)) return typeof value === 'object' ? flattened(value) : [[field, String(value)]]
    if (typeof value[0] !== 'object') return [[field, value.join(' | ')]]
    // A list of records, such as the underlyings, gives a list for each of their fields.
    return Object.keys(value[0]).flatMap((key) => flattened({ [key]: value[0][key] && value.map((item) => item[key]) }))
  })
}

/** The fields in which two versions of a trade or a hedge differ. */
export function differences(before: object, after: object): Difference[] {
  const [a, b] = [new Map(flattened(before)), new Map(flattened(after))]
  return [...new Set([...a.keys(), ...b.keys()])]
    .filter((field) => a.get(field) !== b.get(field))
    .map((field) => ({ field, before: a.get(field) || '–', after: b.get(field) || '–' }))
}
