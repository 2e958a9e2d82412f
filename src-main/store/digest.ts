import { createHash } from 'node:crypto'

const digests = new WeakMap<object, string>()

const hashOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 32)

/**
 * JSON in which a resampled model's residuals are replaced by their hash. They can be half a megabyte, and every job on
 * the asset contains them. `keep` is called with each set that is replaced.
 */
export const compactJson = (value: unknown, keep?: (hash: string, residuals: object) => void): string =>
  JSON.stringify(value, (key, part) => {
    if (key !== 'residuals') return part
    if (!digests.has(part)) digests.set(part, hashOf(JSON.stringify(part)))
    keep?.(digests.get(part)!, part)
    return digests.get(part)
  })

export const digestOf = (value: unknown): string => hashOf(compactJson(value))
