import iconv from 'iconv-lite'
import { InputError } from '../../../src-engine/base/input.ts'
import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import { ENCODINGS, type Reading } from '../../domain/import.ts'
import { meaningOf } from '../cells/headings.ts'
import { refuseBinaryFormats, refuseTextFormats } from './other-formats.ts'
import { unicodeForm } from './signatures.ts'

type Encoding = NonNullable<Reading['encoding']>

const decode = (bytes: Uint8Array, encoding: Encoding) =>
  iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encoding)

/** Picks the code page that yields the most recognised headings. Western European wins a tie. */
function likelyCodePage(bytes: Uint8Array): Encoding {
  const pages = ENCODINGS.filter((encoding) => !encoding.startsWith('utf'))
  const scores = pages.map(
    (page) =>
      decode(bytes.subarray(0, 4000), page)
        .split(/[,;\t|\r\n]/)
        .filter(meaningOf).length,
  )
  return pages[scores.indexOf(Math.max(...scores))]
}

/** Decodes a file, and normalises its line endings to \n. A format that is not a table is refused by name. */
export function decodeText(
  bytes: Uint8Array,
  given?: Encoding,
): { text: string; encoding: Encoding; warnings: Warning[] } {
  refuseBinaryFormats(bytes)
  const warnings: Warning[] = []
  let encoding = given ?? unicodeForm(bytes)
  let text = decode(bytes, encoding)
  refuseTextFormats(text)
  // An old DOS program ends its files with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1)
  if (text.includes('\0')) throw new InputError('The file is not a text file.')
  if (!given && encoding === 'utf-8' && text.includes('\ufffd')) {
    text = decode(bytes, (encoding = likelyCodePage(bytes)))
    warnings.push(
      warning(
        'guessed-encoding',
        `The file is not UTF-8, and was read as ${encoding}. If names look wrong, choose another encoding.`,
      ),
    )
  }
  return { text: text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text, encoding, warnings }
}
