import iconv from 'iconv-lite'
import { InputError } from '../../src-engine/input.ts'

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, i) => bytes[i] === byte)

/** UTF-16 by its byte-order mark, or else by the zero that it puts beside each digit. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le'
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be'
  const head = bytes.subarray(0, 2000)
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length / head.length
  return zeros(1) > 0.3 ? 'utf-16le' : zeros(0) > 0.3 ? 'utf-16be' : undefined
}

/** A file's text, with every line ending in \n. */
export function decodeText(bytes: Uint8Array): { text: string; warnings: string[] } {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError('It is a workbook or an archive. Save the sheet as CSV and import that.')
  }
  const warnings: string[] = []
  let text = iconv.decode(Buffer.from(bytes), utf16Order(bytes) ?? 'utf-8')
  if (text.includes('\0')) throw new InputError('It is not a text file.')
  if (text.includes('\ufffd') && !utf16Order(bytes)) {
    text = iconv.decode(Buffer.from(bytes), 'windows-1252')
    warnings.push('The file is not UTF-8, and was read as Windows-1252. Check any accented names.')
  }
  return { text: text.replace(/\r+\n|\r/g, '\n'), warnings }
}
