import Papa from 'papaparse'
import { InputError } from '../../src-engine/input.ts'
import type { Reading } from '../api/import.ts'
import { looksLikeDate } from './cells/dates.ts'
import { meaningOf } from './cells/headings.ts'
import { looksLikeNumber, withoutPercent } from './cells/numbers.ts'
import { Grid, type Walk } from './grid.ts'
import { decodeText } from './text.ts'

/** The comma comes late, and so wins no tie: it may be a decimal mark. */
const DELIMITERS = { '\t': 'tabs', ';': 'semicolons', '|': 'bars', ',': 'commas' }
const SNIFFED = { characters: 200_000, lines: 200 }
const CHUNK_CHARACTERS = 2 ** 20

/** Without padding, quotes that padding hid, Excel's ="text", or the apostrophe that stops text being run as a formula. */
function tidy(cell: string): string {
  const text = cell.trim()
  if (text[0] === "'") return /^'+[=+\-@]/.test(text) ? text.slice(1) : text
  const wrapped =
    text.endsWith('"') && (text.startsWith('="') || (text.length > 1 && text[0] === '"' && cell[0] !== '"'))
  return wrapped ? text.slice(text.indexOf('"') + 1, -1).trim() : text
}

const walkOf =
  (text: string, delimiter: string, forgiving = false): Walk =>
  (visit) => {
    let line = 1
    const hasQuotes = text.includes('"')
    // Papa takes a string in chunks too, though its types allow that only for files.
    const inChunks = { chunkSize: CHUNK_CHARACTERS }
    Papa.parse<string[]>(text, {
      ...inChunks,
      delimiter,
      newline: '\n',
      step({ data, errors }) {
        if (!forgiving && errors.some(({ code }) => code === 'MissingQuotes')) {
          throw new InputError(`Line ${line}: a quotation mark is never closed.`)
        }
        const cells = data.map(tidy)
        if (cells.some(Boolean)) visit({ line, cells })
        line++
        if (hasQuotes) for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1
      },
    })
  }

/** How many cells make sense alone once the text is parted so. */
function cleanCells(text: string, delimiter: string): number {
  let count = 0
  const isClean = (cell: string) => looksLikeNumber(withoutPercent(cell)) || looksLikeDate(cell) || meaningOf(cell)
  walkOf(text, delimiter, true)(({ cells }) => (count += cells.length > 1 ? cells.filter(isClean).length : 0))
  return count
}

export function readDelimited(bytes: Uint8Array, reading: Reading): Grid {
  const { text, encoding, warnings } = decodeText(bytes, reading.encoding)
  const start = text.slice(0, SNIFFED.characters).split('\n', SNIFFED.lines).join('\n')
  const scores = Object.keys(DELIMITERS).map((delimiter) => cleanCells(start, delimiter))
  const [delimiter, name] = Object.entries(DELIMITERS)[scores.indexOf(Math.max(...scores))]
  const formOf = (parting: string) => `${encoding.toUpperCase()} text, parted by ${parting}`
  if (Math.max(...scores) > 0) return new Grid(walkOf(text, delimiter), { delimiter, form: formOf(name), warnings })
  const spaced = text.replace(/^ +/gm, '').replace(/ +/g, '\t')
  return new Grid(walkOf(spaced, '\t'), { delimiter: ' ', form: formOf('spaces'), warnings })
}
