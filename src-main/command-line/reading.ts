// Reads data files for the command line. Where a file is ambiguous, the error names the flag that settles it.
import { basename } from 'node:path'
import { InputError, parseInput } from '../../src-engine/base/input.ts'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { Chain } from '../../src-engine/volatility/quote.ts'
import { chosenSeriesSchema, readingSchema, type ChosenSeries, type FileKind, type Reading } from '../domain/import.ts'
import { Ambiguity } from '../import/ambiguity.ts'
import type { Series } from '../import/prices/index.ts'
import type { Contents } from '../import/read-file.ts'
import type { SavedMappings } from '../import/trades/index.ts'
import { TradeFileError, UnmappedFieldError } from '../import/trades/mapping.ts'
import { checkFlags, flagOf } from './check-flags.ts'
import { readBytes } from './files.ts'

const KIND_NAMES: Record<FileKind, string> = {
  prices: 'a price history',
  chain: 'an option chain',
  curve: 'a curve',
  trades: 'trades',
}

/** Adds the file's name to an `InputError`, and the flag that would resolve it. */
export function refusalOf(path: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error
  let advice = ''
  if (error instanceof TradeFileError && error.cause instanceof UnmappedFieldError)
    advice = ' Name it with --map FIELD=HEADING.'
  if (error instanceof Ambiguity) {
    const flag = flagOf(error.about)
    const answers = error.answers.map(
      (answer) => `${flag} ${/^[\w-]+$/.test(answer) ? answer : JSON.stringify(answer)}`,
    )
    advice = ` Say which with ${answers.join(' or ') || `${flag} YYYY-MM-DD`}.`
  }
  return new InputError(`${path}: ${error.message}${advice}`)
}

/** `flags` may hold a command's other options too. */
export async function readContents(path: string, flags: Reading = {}, remembered?: SavedMappings): Promise<Contents> {
  const reading = checkFlags(readingSchema.strip(), flags)
  const bytes = readBytes(path)
  const { readFile } = await import('../import/read-file.ts')
  try {
    return readFile({ fileName: basename(path), bytes, reading, remembered })
  } catch (error) {
    throw refusalOf(path, error)
  }
}

async function readKind<Kind extends FileKind>(kind: Kind, path: string, flags?: Reading) {
  const contents = await readContents(path, flags)
  if (contents.kind !== kind)
    throw new InputError(`${path}: It holds ${KIND_NAMES[contents.kind]}, not ${KIND_NAMES[kind]}.`)
  return contents as Extract<Contents, { kind: Kind }>
}

/** The index of the named series in a file. With no name, the file must have only one. */
export function seriesIndex(path: string, series: { name: string }[], name?: string): number {
  if (!name && series.length === 1) return 0
  const index = series.findIndex((one) => one.name.toLowerCase() === name?.toLowerCase())
  if (index >= 0) return index
  const lead = name ? `It has no series named ${name}.` : 'It has several series.'
  throw new InputError(`${path}: ${lead} Choose with --series: ${series.map((one) => one.name).join(', ')}.`)
}

export async function readSeries(
  path: string,
  name?: string,
  flags?: Reading,
): Promise<Series & { warnings: Warning[] }> {
  const { series, warnings } = await readKind('prices', path, flags)
  return { ...series[seriesIndex(path, series, name)], warnings }
}

/** The chains of a file that is on one underlying. */
export async function readChains(
  path: string,
  flags?: Reading,
): Promise<{ name: string; chains: Chain[]; warnings: Warning[] }> {
  const { series, warnings } = await readKind('chain', path, flags)
  if (series.length > 1)
    throw new InputError(
      `${path}: It has options on ${series.map(({ name }) => name).join(', ')}. Give a file with one underlying.`,
    )
  return { name: series[0].name, chains: series[0].chains, warnings }
}

/** The series that `--series` and `--as` choose from a file, each with the asset that it goes to. */
export function chooseSeries(
  path: string,
  contents: Contents,
  { series: names, as }: { series?: string[]; as?: string },
): ChosenSeries {
  if (!('series' in contents)) {
    if (as || names) throw InputError.at(as ? '--as' : '--series', 'applies to price histories and option chains only')
    return []
  }
  const { series } = contents
  const indices = names?.map((name) => seriesIndex(path, series, name)) ?? series.map((_, index) => index)
  if (as && indices.length > 1) throw InputError.at('--as', 'names one series. Choose it with --series')
  return parseInput(
    chosenSeriesSchema,
    indices.map((index) => ({ index, name: as ?? series[index].name.slice(0, 60) })),
  )
}
