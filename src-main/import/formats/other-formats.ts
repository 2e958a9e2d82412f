// Names the formats that are not tables, so that none is taken for delimited text.
import { InputError } from '../../../src-engine/base/input.ts'

type Format = [signature: RegExp, name: string, advice: string]

const EXPORT = 'Export the data as CSV or .xlsx.'
const UNPACK = 'Unpack it, and import the file inside.'
const RESAVE = 'Open it in a spreadsheet, and save it as .xlsx or CSV.'

/** Each signature is matched against the first bytes, written in hexadecimal. */
const BINARY: Format[] = [
  [/^255044462d/, 'a PDF document', EXPORT],
  [/^1f8b/, 'a gzip archive', UNPACK],
  [/^504b(0506|0708)/, 'a zip archive', UNPACK],
  [/^(377abcaf271c|526172211a07|fd377a585a00|28b52ffd|425a683.314159)/, 'a compressed archive', UNPACK],
  [/^89504e47/, 'a PNG image', EXPORT],
  [/^ffd8ff/, 'a JPEG image', EXPORT],
  [/^474946383[79]61/, 'a GIF image', EXPORT],
  [/^(49492a00|4d4d002a|424d.{8}00000000|52494646.{8}57454250|.{8}66747970(68656963|61766966))/, 'an image', EXPORT],
  [/^53514c69746520666f726d6174/, 'an SQLite database', 'If it is a book, open it. Otherwise export a table as CSV.'],
  [/^5041523115/, 'a Parquet table', EXPORT],
]

/** Headings such as [QUOTE_DATE] and <DATE> open a table, so a bracket alone shows nothing. */
const TEXT: Format[] = [
  [/^%PDF-/, 'a PDF document', EXPORT],
  [/^OFXHEADER\s*:|<\?OFX\s|<OFX>/i, 'an OFX or QFX statement', EXPORT],
  [/^!(Type|Account|Option)\b/i, 'a QIF statement', EXPORT],
  [/(?<!\d)8=FIXT?\.\d\.\d/, 'a log of FIX messages', EXPORT],
  [/^:20:[^]*^:25:/m, 'a SWIFT statement', EXPORT],
  [/^\{\s*["}]|^\[\s*(?:[[{"\]]|-?[\d.]+\s*,)/, 'JSON', EXPORT],
  [/^\{\\rtf/, 'an RTF document', EXPORT],
  [
    /^(?:(?=<)|MIME-Version:)[^]*?<(?:!doctype html|html|head|body|table|meta|div)[\s>]/i,
    'an HTML page, whatever its name says',
    RESAVE,
  ],
]

/** A signature lies within this many characters of the start. */
const SEARCHED = 4000

function refuse(formats: Format[], start: string): void {
  const found = formats.find(([signature]) => signature.test(start))
  if (found) throw new InputError(`The file is ${found[1]}, and cannot be imported. ${found[2]}`)
}

export const refuseBinaryFormats = (bytes: Uint8Array): void =>
  refuse(BINARY, Buffer.from(bytes.subarray(0, 16)).toString('hex'))

export const refuseTextFormats = (text: string): void => refuse(TEXT, text.slice(0, SEARCHED).trimStart())

/** Each signature is matched against the names of an archive's files, one to a line. */
const ARCHIVES: Format[] = [
  [/^xl\/workbook\.bin$/m, 'a binary workbook (.xlsb)', RESAVE],
  [/^content\.xml$/m, 'an OpenDocument file', RESAVE],
  [/^Index\/.*\.iwa$/m, 'a Numbers or Pages document', EXPORT],
  [/^word\/document\d*\.xml$/m, 'a Word document', EXPORT],
  [/^ppt\/presentation\.xml$/m, 'a PowerPoint presentation', EXPORT],
]

/** Refuses a zip archive that is not an .xlsx workbook, from the names of its files. */
export function refuseOtherArchives(names: string[]): void {
  refuse(ARCHIVES, names.join('\n'))
  if (names.some((name) => name === '_rels/.rels' || name.startsWith('xl/'))) return
  const first = names.find((name) => !name.endsWith('/'))?.slice(0, 100)
  throw new InputError(`The file is a zip archive${first ? ` that holds ${first}` : ''}, and not a workbook. ${UNPACK}`)
}
