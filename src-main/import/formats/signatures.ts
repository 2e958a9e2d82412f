// Detects a file's format and encoding from its first bytes.

export const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte)

/** Detects UTF-16 by its byte-order mark, or else by the zero byte beside each ASCII character. */
export function unicodeForm(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le'
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be'
  const head = bytes.subarray(0, 2000)
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length / head.length
  return zeros(1) > 0.3 ? 'utf-16le' : zeros(0) > 0.3 ? 'utf-16be' : 'utf-8'
}
