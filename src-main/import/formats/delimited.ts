import Papa from 'papaparse'
import type { Reading } from '../../domain/import.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { meaningOf } from '../cells/headings.ts'
import { looksLikeNumber, withoutPercent } from '../cells/numbers.ts'
import { Grid, PIECE_SIZE, type Walk } from '../grid/grid.ts'
import { LineError } from '../line-error.ts'
import { decodeText } from './text.ts'

/** In order of preference. The comma is last, and so loses any tie, because it may be a decimal mark. */
const DELIMITERS = { '\t': 'tabs', ';': 'semicolons', '|': 'bars', ',': 'commas' }
const SNIFFED = { characters: 200_000, lines: 200 }

/**
 * Strips padding, quotes inside padding, Excel's ="text", and the apostrophe that stops text being run as a formula.
 */
function tidy(cell: string): string {
  const text = cell.trim()
  if (text[0] === "'") return /^'+[=+\-@]/.test(text) ? text.slice(1) : text
  const wrapped =
    text.endsWith('"') && (text.startsWith('="') || (text.length > 1 && text[0] === '"' && cell[0] !== '"'))
  return wrapped ? text.slice(text.indexOf('"') + 1, -1).trim() : text
}

const walkOf =
  (text: string, delimiter: string, firstLine = 1, lenient = false): Walk =>
  (visit) => {
    let line = firstLine
    const hasQuotes = text.includes('"')
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      step({ data, errors }) {
        // A footer may quote its first words only, as in "Date downloaded" 04/06/2019.
        const isFooter = data.length === 1 && /^[^"\n]*" [^"\n]*\s*$/.test(data[0])
        if (!lenient && !isFooter && errors.some(({ code }) => code === 'MissingQuotes')) {
          throw new LineError(`Line ${line}: a quotation mark is never closed.`)
        }
        const cells = data.map(tidy)
        if (cells.some(Boolean)) visit({ line, cells })
        line++
        if (hasQuotes) for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1
      },
    })
  }

function occurrences(text: string, character: string): number {
  let count = 0
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++
  return count
}

/** Splits the text into pieces at line ends, but never inside a quoted cell. */
function piecesOf(text: string, delimiter: string): Walk[] {
  const pieces: Walk[] = []
  for (let [start, end, line, quotes] = [0, 0, 1, 0]; end < text.length;) {
    const from = end
    end = text.indexOf('\n', from + PIECE_SIZE) + 1 || text.length
    quotes += occurrences(text.slice(from, end), '"')
    if (quotes % 2 === 1 && end < text.length) continue
    pieces.push(walkOf(text.slice(start, end), delimiter, line))
    line += occurrences(text.slice(start, end), '\n')
    start = end
  }
  return pieces
}

/** Scores a delimiter by the number of cells that are a number, a date or a known heading. */
function cleanCells(text: string, delimiter: string): number {
  let count = 0
  const isClean = (cell: string) => looksLikeNumber(withoutPercent(cell)) || looksLikeDate(cell) || meaningOf(cell)
  walkOf(text, delimiter, 1, true)(({ cells }) => (count += cells.length > 1 ? cells.filter(isClean).length : 0))
  return count
}

export function readDelimited(bytes: Uint8Array, reading: Reading): Grid {
  const { text, encoding, warnings } = decodeText(bytes, reading.encoding)
  const start = text.slice(0, SNIFFED.characters).split('\n', SNIFFED.lines).join('\n')
  const scores = Object.keys(DELIMITERS).map((delimiter) => cleanCells(start, delimiter))
  const [delimiter, name] = Object.entries(DELIMITERS)[scores.indexOf(Math.max(...scores))]
  const formOf = (separator: string) => `${encoding.toUpperCase()} text, separated by ${separator}`
  if (Math.max(...scores) > 0) return new Grid(piecesOf(text, delimiter), { delimiter, form: formOf(name), warnings })
  const spaced = text.replace(/^ +/gm, '').replace(/ +/g, '\t')
  return new Grid(piecesOf(spaced, '\t'), { delimiter: ' ', form: formOf('spaces'), warnings })
}
