// Reads .xlsx row by row. A reader that builds the whole sheet first needs gigabytes for a million rows.
import { unzipSync } from 'fflate'
import { InputError } from '../../../src-engine/base/input.ts'
import { fromSerial } from '../cells/dates.ts'
import { Grid, PIECE_SIZE, type Walk } from '../grid/grid.ts'
import { attribute, elements, piecesOf, unescape } from './xml.ts'

const MAX_UNPACKED_BYTES = 2 ** 30
const DAMAGED = 'The file is a damaged workbook, or an archive of another kind.'
/** The built-in formats that show a date, East Asian ones included. */
const isDateFormatId = (id: number) =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
/** Days between the usual 1900 date system and the Mac's 1904 date system. */
const MAC_OFFSET_DAYS = 1462

/** A part unpacks to no more than it declares, so the declared sizes can be trusted as a limit. */
function unpack(bytes: Uint8Array): (path: string) => Buffer {
  let total = 0
  const countAndSkip = ({ originalSize }: { originalSize: number }) => {
    total += originalSize
    return false
  }
  let parts: Record<string, Uint8Array>
  try {
    unzipSync(bytes, { filter: countAndSkip })
    parts = total > MAX_UNPACKED_BYTES ? {} : unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) })
  } catch {
    throw new InputError(DAMAGED)
  }
  if (total > MAX_UNPACKED_BYTES) throw new InputError('The workbook unpacks to more than 1 GB.')
  return (path) => {
    const { buffer, byteOffset, length } = Object.hasOwn(parts, path) ? parts[path] : new Uint8Array()
    return Buffer.from(buffer, byteOffset, length)
  }
}

/** Joins a string's rich-text runs, without their Japanese phonetic readings. */
const stringIn = (xml: string) =>
  unescape(
    elements(xml.includes('rPh') ? xml.replace(/<(\w+:)?rPh\b.*?<\/\1rPh>/gs, '') : xml, 't')
      .map(({ body }) => body)
      .join(''),
  )

/** For each cell style, whether it shows a number as a date. */
function dateStyles(styles: string): boolean[] {
  const codes = new Map(
    elements(styles, 'numFmt').map(({ tag }) => [
      attribute(tag, 'numFmtId'),
      unescape(attribute(tag, 'formatCode') ?? ''),
    ]),
  )
  return elements(elements(styles, 'cellXfs')[0]?.body ?? '', 'xf').map(({ tag }) => {
    const id = attribute(tag, 'numFmtId')
    return codes.has(id)
      ? /[dy]/i.test(codes.get(id)!.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''))
      : isDateFormatId(Number(id))
  })
}

/** The zero-based column index of a cell reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0
  for (let i = 0; i < 3 && reference[i] >= 'A'; i++) column = 26 * column + reference.charCodeAt(i) - 64
  return column - 1
}

interface Lookups {
  strings: string[]
  isDate: boolean[]
  dayOffset: number
}

function textOf(tag: string, body: string, { strings, isDate, dayOffset }: Lookups): string {
  const type = attribute(tag, 't') ?? 'n'
  if (type === 'inlineStr') return stringIn(body).trim()
  const value = elements(body, 'v')[0]?.body ?? ''
  if (type === 's') return strings[Number(value)] ?? ''
  if (type === 'b') return value === '1' ? 'true' : 'false'
  if (type !== 'n' || value === '') return unescape(value).trim()
  const number = Number(value)
  // A time just before midnight is a rounding error, and belongs to the next day.
  const date = isDate[Number(attribute(tag, 's') ?? 0)] && fromSerial(String(Math.floor(number + dayOffset + 1e-6)))
  // Add a fourth decimal, so that 1.234 cannot be read as 1,234.
  return date || String(number).replace(/^-?\d{1,3}\.\d{3}$/, '$&0')
}

const walkOf =
  (piece: Buffer, lookups: Lookups): Walk =>
  (visit) => {
    let line = 0
    for (const row of elements(piece.toString(), 'row')) {
      line = Number(attribute(row.tag, 'r')) || line + 1
      const cells: string[] = []
      for (const { tag, body } of elements(row.body, 'c')) {
        const [column, text] = [columnOf(attribute(tag, 'r') ?? ''), textOf(tag, body, lookups)]
        if (column >= 0 && !text) continue
        while (cells.length < column) cells.push('')
        cells.push(text)
      }
      if (cells.some(Boolean)) visit({ line, cells })
    }
  }

/** Returns the non-empty sheets, by name. */
export function readWorkbook(bytes: Uint8Array): Map<string, Grid> {
  const part = unpack(bytes)
  const workbook = part('xl/workbook.xml').toString()
  const links = elements(part('xl/_rels/workbook.xml.rels').toString(), 'Relationship').map(({ tag }) => tag)
  const linked = (key: string, wanted?: string) => {
    const target =
      attribute(links.find((tag) => attribute(tag, key)?.split('/').at(-1) === wanted) ?? '', 'Target') ?? ''
    return part(target.startsWith('/') ? target.slice(1) : `xl/${target}`)
  }
  const lookups = {
    strings: piecesOf(linked('Type', 'sharedStrings'), 'si', PIECE_SIZE).flatMap((piece) =>
      elements(piece.toString(), 'si').map(({ body }) => stringIn(body).trim()),
    ),
    isDate: dateStyles(linked('Type', 'styles').toString()),
    dayOffset: /date1904=["'](1|true)/.test(workbook) ? MAC_OFFSET_DAYS : 0,
  }
  const grids = new Map<string, Grid>()
  for (const { tag } of elements(workbook, 'sheet')) {
    const [name, sheet] = [unescape(attribute(tag, 'name') ?? ''), linked('Id', /:id=["']([^"']*)/.exec(tag)?.[1])]
    if (!/<\/(\w+:)?(work|chart|dialog)sheet>\s*$/.test(sheet.subarray(-100).toString())) throw new InputError(DAMAGED)
    // Rows without row numbers must be counted from the top, so such a sheet is read in one piece.
    const isNumbered = /row\s(?:[^<>]*\s)?r=/.test(sheet.toString('utf8', 0, PIECE_SIZE))
    const pieces = (isNumbered ? piecesOf(sheet, 'row', PIECE_SIZE) : [sheet]).map((piece) => walkOf(piece, lookups))
    const grid = new Grid(pieces, {
      delimiter: ',',
      form: `Excel workbook, sheet “${name}”`,
      warnings: [],
    })
    if (grid.head.length > 0) grids.set(name, grid)
  }
  if (grids.size === 0) throw new InputError(workbook ? 'The workbook is empty.' : DAMAGED)
  return grids
}
