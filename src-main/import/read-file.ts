import { parse } from 'node:path'
import { InputError } from '../../src-engine/base/input.ts'
import { MAX_IMPORT_BYTES, TOO_LARGE, type FileKind, type Reading } from '../domain/import.ts'
import { listedKind } from './actions/columns.ts'
import { readActions, type ActionFile } from './actions/index.ts'
import { Ambiguity } from './ambiguity.ts'
import type { Word } from './cells/headings.ts'
import { chainHeader, symbolColumns } from './chains/columns.ts'
import { readChains, type ChainFile } from './chains/index.ts'
import { looksLikeCurve } from './curves/entries.ts'
import { readCurves, type CurveFile } from './curves/index.ts'
import { readDelimited } from './formats/delimited.ts'
import { startsWith } from './formats/signatures.ts'
import { readWorkbook } from './formats/workbook.ts'
import type { Grid } from './grid/grid.ts'
import { LineError } from './line-error.ts'
import { readPrices, type PriceFile } from './prices/index.ts'
import { looksLikeStatement, xmlStatement } from './statements/detect.ts'
import { readTrades, type TradeFile } from './statements/index.ts'
import { sectionsOf } from './statements/sections.ts'
import { signatureOf, tradeHeader, type SavedMappings } from './trades/mapping.ts'

export interface SourceFile {
  fileName: string
  bytes: Uint8Array
  reading: Reading
  /** Left out if the file is read without a book. */
  remembered?: SavedMappings
}

export type Contents = (PriceFile | ActionFile | ChainFile | CurveFile | TradeFile) & { form: string; reading: Reading }

function kindOf(grid: Grid, { fileName, reading, remembered = {} }: SourceFile): FileKind {
  if (reading.kind) return reading.kind
  if (reading.map || reading.statement || Object.hasOwn(remembered, signatureOf(tradeHeader(grid).cells)))
    return 'trades'
  const header = chainHeader(grid)
  const has = (...words: Word[]) => words.some((word) => header.meanings.includes(word))
  const hasOptions = has('strike') || symbolColumns(grid, header).length > 0
  if (hasOptions && has('bid') && !has('quantity')) return 'chain'
  if (looksLikeStatement(grid)) return 'trades'
  if (has('quantity') && (hasOptions || has('side', 'type') || (has('symbol', 'underlying') && !has('close', 'open'))))
    return 'trades'
  if (hasOptions) return has('side') && has('price') && !has('bid') ? 'trades' : 'chain'
  return listedKind(grid, fileName) ?? (looksLikeCurve(grid) ? 'curve' : 'prices')
}

function readGrid(grid: Grid, file: SourceFile): Contents {
  const { reading, remembered } = file
  const { name } = parse(file.fileName)
  const contents = {
    prices: () => readPrices(grid, reading, name),
    dividends: () => readActions(grid, reading, name),
    splits: () => readActions(grid, reading, name),
    chain: () => readChains(grid, reading, name),
    curve: () => readCurves(grid, reading, name),
    trades: () => readTrades(sectionsOf(grid, Object.values(reading.map ?? {})), reading, file.fileName, remembered),
  }[kindOf(grid, file)]()
  return { ...contents, form: grid.form, reading, warnings: [...grid.warnings, ...contents.warnings] }
}

/** Returns the requested sheet, or else the only sheet that holds something to import. */
function chooseSheet(sheets: Map<string, Grid>, file: SourceFile): Grid {
  const names = [...sheets.keys()]
  const { sheet } = file.reading
  if (sheet !== undefined && !sheets.has(sheet))
    throw new InputError(`The workbook has no sheet "${sheet}", only ${names.join(', ')}.`)
  if (sheet !== undefined || names.length === 1) return sheets.get(sheet ?? names[0])!
  const usable = names.filter((name) => {
    try {
      return readGrid(sheets.get(name)!, file)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      // A sheet with an ambiguity or a bad line was still meant to be imported.
      return error instanceof Ambiguity || error instanceof LineError || error.cause instanceof LineError
    }
  })
  if (usable.length > 1) throw new Ambiguity('sheet', usable, 'The workbook has several sheets to import.')
  return sheets.get(usable[0] ?? names[0])!
}

function openGrid(file: SourceFile): Grid {
  const { bytes, reading } = file
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError(
      'The file is an old-format or password-protected workbook. Save it as .xlsx or CSV, with no password.',
    )
  }
  if (!startsWith(bytes, 0x50, 0x4b, 3, 4)) return readDelimited(bytes, reading)
  return chooseSheet(readWorkbook(bytes), file)
}

/**
 * Reads a file of any kind and format. Throws an `InputError` that names the line and the cause, or an `Ambiguity`.
 * `onOpen` receives the cells before they are parsed, even if parsing then fails.
 */
export function readFile(file: SourceFile, onOpen?: (grid: Grid) => void): Contents {
  const { bytes, reading, fileName, remembered } = file
  if (bytes.length > MAX_IMPORT_BYTES) throw new InputError(TOO_LARGE)
  const xml = xmlStatement(bytes)
  if (xml) return { ...readTrades(xml.file, reading, fileName, remembered), form: xml.form, reading }
  const grid = openGrid(file)
  if (grid.head.length === 0) throw new InputError('The file is empty.')
  onOpen?.(grid)
  return readGrid(grid, file)
}
