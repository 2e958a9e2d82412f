// A command's arguments and flags, as data. The command-line host parses them, and prints them in --help.
import { InputError } from '../../src-engine/base/input.ts'
import { isoDate } from '../domain/dates.ts'
import { ENCODINGS, FILE_KINDS, RATE_BASES, STATEMENTS, type Mapping, type RateBasis } from '../domain/import.ts'
import { OPTION_STYLES } from '../domain/listed-contracts.ts'

export interface Parameter<Value = unknown> {
  /** Stands for the value in --help, as in `--years <years>`. A flag with none takes no value. */
  placeholder?: string
  help: string
  /** Throws an `InputError` for bad text. `earlier` is the value so far of a flag that is repeated. */
  parse?(text: string, earlier?: Value): Value
  choices?: readonly string[]
  default?: Value
  required?: boolean
  /** Takes any number of values. */
  variadic?: boolean
  /** The keys of the flags that cannot be given with this one. */
  conflicts?: string[]
}

function toNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InputError(`"${text}" is not a number.`)
  return Number(text)
}

function toCount(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InputError(`"${text}" is not a whole number.`)
  return Number(text)
}

function toDate(text: string): string {
  if (!isoDate.safeParse(text).success) throw new InputError('It must be a real date, written as YYYY-MM-DD.')
  return text
}

const parsedBy =
  <Value>(parse?: (text: string, earlier?: Value) => Value, variadic = false) =>
  (placeholder: string, help: string): Parameter<Value | undefined> => ({ placeholder, help, parse, variadic })

/** The kinds of parameter. Each is optional until it passes through `required` or `withDefault`. */
export const param = {
  text: parsedBy<string>(),
  /** Separated by spaces. */
  texts: parsedBy<string[]>(undefined, true),
  number: parsedBy(toNumber),
  /** Separated by commas. */
  numbers: parsedBy((list) => list.split(',').map(toNumber)),
  count: parsedBy(toCount),
  date: parsedBy(toDate),
  custom: parsedBy,
  choice: <const Choice extends string>(
    placeholder: string,
    help: string,
    choices: readonly Choice[],
  ): Parameter<Choice | undefined> => ({ placeholder, help, choices }),
  toggle: (help: string): Parameter<boolean | undefined> => ({ help }),
}

export const required = <Value>(parameter: Parameter<Value | undefined>) =>
  ({ ...parameter, required: true }) as Parameter<Value>

export const withDefault = <Value>(parameter: Parameter<Value | undefined>, value: NoInfer<Value>) =>
  ({ ...parameter, default: value }) as Parameter<Value>

export const conflictingWith = <Value>(conflicts: string[], parameter: Parameter<Value>): Parameter<Value> => ({
  ...parameter,
  conflicts,
})

export const BOOK_ARGUMENT = required(param.text('book', 'a .hurdle file'))
export const JOB_ARGUMENT = required(param.text('job', 'a JSON file'))
export const TRADE_ARGUMENT = required(param.count('trade', 'the trade’s number'))

/** The flags that say how to read an ambiguous data file. Their values make a `Reading`. */
export const READING_FLAGS = {
  dateOrder: param.choice('order', 'how to read dates such as 01/02/2024', ['dmy', 'mdy', 'ymd']),
  decimal: param.choice('mark', 'the decimal mark, for numbers such as 1,234', ['point', 'comma']),
  encoding: param.choice('name', 'the encoding of a text file', ENCODINGS),
  sheet: param.text('name', 'the sheet of a workbook to read'),
  adjusted: param.toggle('use Adj Close where a history also has Close'),
  zeros: param.choice('meaning', 'whether a close of 0 is a price or marks a missing one', ['price', 'missing']),
  split: param.text('date=ratio', 'a split that a history does not state, such as 2025-01-14=4:1; or none'),
  restated: param.choice('answer', 'whether figures before a split are already in the shares after it', ['yes', 'no']),
}

function addMapping(pair: string, earlier: Mapping = {}): Mapping {
  const [, field, heading] = /^(\w+)=(.*)$/.exec(pair) ?? []
  if (!field) throw new InputError('It must be FIELD=HEADING.')
  return { ...earlier, [field]: heading }
}

function addMultiplier(pair: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, symbol, units] = /^(.+)=(.*)$/.exec(pair) ?? []
  if (!symbol) throw new InputError('It must be SYMBOL=UNITS.')
  return { ...earlier, [symbol]: toNumber(units) }
}

/** The reading flags, and those that only curves, chains or trades need. */
export const IMPORT_FLAGS = {
  ...READING_FLAGS,
  kind: param.choice('kind', 'what the file holds, if it is not recognised correctly', FILE_KINDS),
  date: param.date('date', 'the date of a chain, a curve or positions that have none'),
  unit: param.choice('unit', 'the unit of a curve’s rates', ['percent', 'decimal']),
  rates: param.choice('basis', 'what a curve’s numbers are', Object.keys(RATE_BASES) as RateBasis[]),
  currency: param.text('code', 'the currency of a curve, or of prices or dividends, such as EUR or GBp'),
  fxBase: conflictingWith(
    ['fxQuote'],
    param.text('code', 'read exchange rates, in units of each column’s currency for one of this'),
  ),
  fxQuote: param.text('code', 'read exchange rates, in units of this currency for one of each column’s'),
  multiplier: param.number('units', 'the units of the underlying in one option or futures contract'),
  multipliers: param.custom(addMultiplier, true)('symbol=units', 'the multiplier of each future, such as ES=50'),
  statement: param.choice(
    'kind',
    'whether a file lists fills or positions, or which to read if it has both',
    STATEMENTS,
  ),
  account: param.text('name', 'the account or sub-book of the lines that name none'),
  pricesPer: param.choice('size', 'whether an option’s price is for a unit or a whole contract', ['unit', 'contract']),
  map: param.custom(addMapping, true)('field=heading', 'the columns that hold a trade’s fields'),
}

/** Marks a flag that applies only to loose files, because a book has its own setting for it. */
export const forFilesOnly = <Value>(parameter: Parameter<Value>) => conflictingWith(['asset'], parameter)

/** The flags of the commands that read option chains, from files or from a book. */
export const CHAIN_FLAGS = {
  ...READING_FLAGS,
  asset: param.text('name', 'read the file as a book, and use this asset’s chains'),
  date: param.date('date', 'the day to use from a history of chains, or the date of a chain that has none'),
  rate: forFilesOnly(param.number('rate', 'the interest rate; implied by the chain if left out')),
  dividendYield: forFilesOnly(param.number('yield', 'the dividend yield; implied by the chain if left out')),
  style: forFilesOnly(
    param.choice('style', 'the options’ exercise style; american unless the chain is of a known index', OPTION_STYLES),
  ),
}

export const BOOK_HEDGE_FLAG = param.toggle('book the hedge, at the prices shown')
