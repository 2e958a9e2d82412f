import { InvalidArgumentError, Option, type Command } from 'commander'
import { isoDate } from '../../domain/dates.ts'
import { ENCODINGS, FILE_KINDS, RATE_BASES, type Mapping } from '../../domain/import.ts'
import { TABLE_FORMATS } from '../../domain/sheets.ts'
import { formatOf } from '../../export/write.ts'

export function toNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError(`"${text}" is not a number.`)
  return Number(text)
}

export const toNumbers = (list: string): number[] => list.split(',').map(toNumber)

export function toCount(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError(`"${text}" is not a whole number.`)
  return Number(text)
}

export function toDate(text: string): string {
  if (!isoDate.safeParse(text).success) throw new InvalidArgumentError('It must be a real date, written as YYYY-MM-DD.')
  return text
}

function addMapping(pair: string, earlier: Mapping = {}): Mapping {
  const [, field, heading] = /^(\w+)=(.*)$/.exec(pair) ?? []
  if (!field) throw new InvalidArgumentError('It must be FIELD=HEADING.')
  return { ...earlier, [field]: heading }
}

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices)

/** A file of the wrong kind is refused before the work, which may be long. */
export const tablesOption = (): Option =>
  new Option('--out <file>', 'also write the tables, as .xlsx or .csv').argParser((path) => {
    formatOf(path, TABLE_FORMATS)
    return path
  })

/** Adds the flags that settle an ambiguous file. Their values make a `Reading`. */
export const withReadingFlags = (command: Command): Command =>
  command
    .addOption(choice('--date-order <order>', 'settles dates such as 01/02/2024', ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', 'settles numbers such as 1,234', ['point', 'comma']))
    .addOption(choice('--encoding <name>', 'of a text file', ENCODINGS))
    .option('--sheet <name>', 'of a workbook')
    .option('--adjusted', 'take Adj Close where a history has Close too')

/** Adds those, and the flags that only some kinds of file need. */
export const withImportFlags = (command: Command): Command =>
  withReadingFlags(command)
    .addOption(choice('--kind <kind>', 'what the file holds, if it is mistaken', FILE_KINDS))
    .option('--date <date>', 'of a chain or a curve that has none', toDate)
    .addOption(choice('--unit <unit>', 'of a curve’s rates', ['percent', 'decimal']))
    .addOption(choice('--rates <basis>', 'what a curve’s figures are', Object.keys(RATE_BASES)))
    .option('--multiplier <units>', 'the units in one option contract', toNumber)
    .option('--map <field=heading...>', 'the columns that hold a trade’s fields', addMapping)
