// Reads .xlsx row by row. A reader that builds the whole sheet first needs gigabytes for a million rows.
import { posix } from 'node:path'
import { unzipSync } from 'fflate'
import { InputError } from '../../../src-engine/base/input.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { fromSerial } from '../cells/dates.ts'
import { NO_VALUE } from '../cells/numbers.ts'
import { Grid, PIECE_SIZE, type Walk } from '../grid/grid.ts'
import { refuseOtherArchives } from './other-formats.ts'
import { attribute, elements, piecesOf, unescape } from './xml.ts'

const MAX_UNPACKED_BYTES = 2 ** 30
const DAMAGED = 'The file is a damaged workbook, or an archive of another kind.'
/** The built-in formats that show a date, East Asian ones included. */
const isDateFormatId = (id: number) =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
const PERCENT_FORMAT_IDS = [9, 10]
/** Days between the usual 1900 date system and the Mac's 1904 date system. */
const MAC_OFFSET_DAYS = 1462

/** A part unpacks to no more than it declares, so the declared sizes can be trusted as a limit. */
function unpack(bytes: Uint8Array): (path: string) => Buffer {
  let total = 0
  const names: string[] = []
  const countAndSkip = ({ name, originalSize }: { name: string; originalSize: number }) => {
    names.push(name)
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
  refuseOtherArchives(names)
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

type Shown = 'date' | 'percent' | 'number'

/** For each cell style, how it shows a number. */
function numberStyles(styles: string): Shown[] {
  const codes = new Map(
    elements(styles, 'numFmt').map(({ tag }) => [
      attribute(tag, 'numFmtId'),
      unescape(attribute(tag, 'formatCode') ?? ''),
    ]),
  )
  return elements(elements(styles, 'cellXfs')[0]?.body ?? '', 'xf').map(({ tag }) => {
    const id = attribute(tag, 'numFmtId')
    if (!codes.has(id))
      return isDateFormatId(Number(id)) ? 'date' : PERCENT_FORMAT_IDS.includes(Number(id)) ? 'percent' : 'number'
    // A sign that is quoted, escaped or only there as padding does not change what the number means.
    const code = codes.get(id)!.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '')
    return /[dy]/i.test(code) ? 'date' : code.includes('%') ? 'percent' : 'number'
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
  styles: Shown[]
  dayOffset: number
  /** Set if the program that wrote the workbook left its formulas to be calculated when it is opened. */
  isUncalculated: boolean
}

/** Adds a fourth decimal, so that 1.234 cannot be read as 1,234. */
const written = (number: number) => String(number).replace(/^-?\d{1,3}\.\d{3}$/, '$&0')

function textOf(tag: string, body: string, { strings, styles, dayOffset, isUncalculated }: Lookups): string {
  const type = attribute(tag, 't') ?? 'n'
  const stored = type === 'inlineStr' ? stringIn(body) : elements(body, 'v').at(0)?.body
  const value = stored ?? ''
  // A formula may give the empty text. A program that does not calculate stores nothing, or 0 as a placeholder.
  const lacksResult = value === '' ? type !== 'str' || stored === undefined : isUncalculated && value === '0'
  if (lacksResult && type !== 's' && elements(body, 'f').length > 0) return NO_VALUE
  if (type === 'inlineStr' || value === '') return value.trim()
  if (type === 's') return strings[Number(value)] ?? ''
  if (type === 'b') return value === '1' ? 'true' : 'false'
  if (type !== 'n') return unescape(value).trim()
  const [number, shown] = [Number(value), styles[Number(attribute(tag, 's') ?? 0)]]
  // A cell that shows 4.3% stores 0.043.
  if (shown === 'percent') return `${written(toFigures(100 * number, 15))}%`
  // A time just before midnight is a rounding error, and belongs to the next day.
  return (shown === 'date' && fromSerial(String(Math.floor(number + dayOffset + 1e-6)))) || written(number)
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

/** Finds the path of a part that `source` links to, by the link's Id or Type. The package itself is the source ''. */
function linksOf(part: (path: string) => Buffer, source: string): (key: 'Id' | 'Type', wanted?: string) => string {
  const { dir, base } = posix.parse(source)
  const links = elements(part(posix.join(dir, '_rels', `${base}.rels`)).toString(), 'Relationship')
  return (key, wanted) => {
    const link = links.find(({ tag }) => attribute(tag, key)?.split('/').at(-1) === wanted)
    return link ? posix.resolve('/', dir, unescape(attribute(link.tag, 'Target') ?? '')).slice(1) : ''
  }
}

/** Returns the non-empty sheets, by name. */
export function readWorkbook(bytes: Uint8Array): Map<string, Grid> {
  const part = unpack(bytes)
  const path = linksOf(part, '')('Type', 'officeDocument') || 'xl/workbook.xml'
  const [workbook, pathOf] = [part(path).toString(), linksOf(part, path)]
  const linked = (key: 'Id' | 'Type', wanted?: string) => part(pathOf(key, wanted))
  const lookups = {
    strings: piecesOf(linked('Type', 'sharedStrings'), 'si', PIECE_SIZE).flatMap((piece) =>
      elements(piece.toString(), 'si').map(({ body }) => stringIn(body).trim()),
    ),
    styles: numberStyles(linked('Type', 'styles').toString()),
    dayOffset: /date1904=["'](1|true)/.test(workbook) ? MAC_OFFSET_DAYS : 0,
    isUncalculated: /fullCalcOnLoad=["'](1|true)/.test(workbook),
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
