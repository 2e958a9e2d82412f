// Reads data files for the command line. Where a file is ambiguous, the error names the flag that settles it.
import { basename } from 'node:path'
import { InputError, parseInput } from '../../src-engine/base/input.ts'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { Chain } from '../../src-engine/volatility/quote.ts'
import type { History } from '../domain/asset.ts'
import { chosenSeriesSchema, readingSchema, type ChosenSeries, type FileKind, type Reading } from '../domain/import.ts'
import { Ambiguity } from '../import/ambiguity.ts'
import { givenSplits } from '../import/cells/ratios.ts'
import { inLatestShares } from '../import/prices/restatement.ts'
import type { Contents } from '../import/read-file.ts'
import { TradeFileError, UnmappedFieldError, type SavedMappings } from '../import/trades/mapping.ts'
import { positiveCloses } from '../market-data/histories.ts'
import { checkFlags, flagOf } from './check-flags.ts'
import { about, readBytes } from './files.ts'

const KIND_NAMES: Record<FileKind, string> = {
  prices: 'a price history',
  dividends: 'a list of dividends',
  splits: 'a list of splits',
  chain: 'an option chain',
  curve: 'a curve',
  trades: 'trades',
}

/** Stands for the value that a question with no choices asks for. */
const placeholderOf = ({ about, subject }: Ambiguity) =>
  about === 'date' ? 'YYYY-MM-DD' : about === 'multipliers' ? `${subject}=UNITS` : 'UNITS'

const asFlags = (reading: Reading) =>
  Object.entries(reading)
    .map(([key, value]) => `${flagOf(key)} ${/^[\w=:-]+$/.test(String(value)) ? value : JSON.stringify(value)}`)
    .join(' ')

/** Adds the file's name to an `InputError`, and the flag that would resolve it. */
export function refusalOf(path: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error
  let advice = ''
  if (error instanceof TradeFileError && error.cause instanceof UnmappedFieldError)
    advice = ' Name it with --map FIELD=HEADING.'
  if (error instanceof Ambiguity) {
    const answers = error.choices.map(({ reading, label }) => `${asFlags(reading)}${label ? ` (${label})` : ''}`)
    advice =
      answers.length > 0
        ? ` Say which with ${answers.join(' or ')}.`
        : ` ${error.about === 'date' ? 'Say which' : 'Give it'} with ${flagOf(error.about)} ${placeholderOf(error)}.`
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

/** One history of a file, for a fit: in the shares of its last date, and without its closes at or below zero. */
export async function readSeries(
  path: string,
  name?: string,
  flags?: Reading,
): Promise<History & { name: string; warnings: Warning[] }> {
  const { series, warnings } = await readKind('prices', path, flags)
  const chosen = series[seriesIndex(path, series, name)]
  const history = inLatestShares(chosen, [...chosen.splits, ...about(path, () => givenSplits(flags ?? {}))])
  return { name: chosen.name, ...positiveCloses(history), warnings }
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
    if (as || names) throw InputError.at(as ? '--as' : '--series', 'does not apply to a curve or to trades')
    return []
  }
  const { series } = contents
  const whole = (index: number) => ({ index, name: series[index].name.slice(0, 60) })
  // A table of exchange rates has no column for its base, but gives that currency's rate too.
  function named(name: string) {
    const code = name.toUpperCase()
    const hasColumn = series.some((one) => one.name.toUpperCase() === code)
    const index = series.findIndex((one) => 'pair' in one && [one.pair?.base, one.pair?.quote].includes(code))
    return index >= 0 && !hasColumn ? { index, name: code } : whole(seriesIndex(path, series, name))
  }
  const chosen = names?.map(named) ?? series.map((_, index) => whole(index))
  if (as && chosen.length > 1) throw InputError.at('--as', 'names one series. Choose it with --series')
  return parseInput(chosenSeriesSchema, as ? [{ ...chosen[0], name: as }] : chosen)
}
