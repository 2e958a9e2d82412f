import { InputError } from '../../../src-engine/base/input.ts'
import type { ColumnChoice, Mapping } from '../../domain/import.ts'
import { TRADE_FIELDS } from '../../domain/trade-fields.ts'
import { meaningOf, plain, type Word } from '../cells/headings.ts'
import type { Grid } from '../grid/grid.ts'
import { findHeader, type Header } from '../grid/header.ts'
import { OTHER_HEADINGS, SECOND_USES, VALUE_HEADINGS } from './headings.ts'

/** A required field has no column. */
export class UnmappedFieldError extends InputError {}

/** A trade file was rejected. It carries the column mapping, because a different mapping may fix the error. */
export class TradeFileError extends InputError {
  readonly columns: ColumnChoice

  constructor(cause: InputError, columns: ColumnChoice) {
    super(cause.message)
    this.cause = cause
    this.columns = columns
  }
}

/** The column mappings that a book has saved, keyed by the signature of their headings. */
export type SavedMappings = Record<string, Mapping>

const BY_MEANING: Partial<Record<Word, string>> = {
  symbol: 'symbol',
  contract: 'symbol',
  underlying: 'underlyings',
  type: 'product',
  date: 'tradeDate',
  side: 'side',
  quantity: 'quantity',
  price: 'price',
  expiry: 'expiry',
  strike: 'strike',
  right: 'right',
  currency: 'currency',
  root: 'listedRoot',
}

const BY_NAME = new Map(
  Object.entries(TRADE_FIELDS).flatMap(([field, heading]) =>
    [heading, ...(OTHER_HEADINGS[field]?.split(',') ?? [])].map((name) => [plain(name), field]),
  ),
)

export const fieldOf = (heading: string): string | undefined =>
  BY_NAME.get(plain(heading)) ?? BY_MEANING[meaningOf(heading)!]

const RANKS = new Map(
  Object.values(OTHER_HEADINGS).flatMap((names) => names.split(',').map((name, rank) => [plain(name), rank])),
)

/** A field's own heading is its first choice, then its other headings in their order, and last a translation. */
const rankOf = (heading: string) => RANKS.get(plain(heading)) ?? (BY_NAME.has(plain(heading)) ? -1 : RANKS.size)

/** Finds the header. If no heading is recognised, it is the first line with the most non-empty cells. */
export function tradeHeader(grid: Grid): Header {
  const filled = ({ cells }: { cells: string[] }) => cells.filter(Boolean).length
  const known = findHeader(grid, fieldOf)
  return known.cells.filter(fieldOf).length > 1 || filled(known) >= Math.max(...grid.head.map(filled))
    ? known
    : findHeader(grid, Boolean)
}

/** The key under which a book saves the mapping for these headings. */
export const signatureOf = (headings: string[]): string => headings.map(plain).filter(Boolean).sort().join()

/** The field that each heading is recognised as. */
export function recognisedColumns(headings: string[]): Mapping {
  const found: Mapping = {}
  for (const heading of headings.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const first = fieldOf(heading)
    const field = first && found[first] ? SECOND_USES[plain(heading)] : first
    if (field) found[field] ??= heading
  }
  for (const [field, pattern] of Object.entries(VALUE_HEADINGS)) {
    const heading = headings.find((one) => !fieldOf(one) && pattern.test(plain(one)))
    if (heading) found[field] ??= heading
  }
  const reuse = (from: string, to: string) => void delete Object.assign(found, { [to]: found[from] })[from]
  // "Code" is the symbol in a file with no other, and "Direction" is the side in a file with no barriers.
  if (found.codes && !found.symbol) reuse('codes', 'symbol')
  if (found.direction && !found.side && !found.barrier) reuse('direction', 'side')
  return found
}

/** Maps fields to headings. The user's choices override the saved mapping, which overrides the recognised headings. */
export function mapColumns(headings: string[], remembered: Mapping = {}, given: Mapping = {}): Mapping {
  const found = recognisedColumns(headings)
  const chosen: Mapping = {}
  for (const [field, wanted] of Object.entries({ ...remembered, ...given })) {
    if (!Object.hasOwn(TRADE_FIELDS, field))
      throw new InputError(`A trade has no field "${field}". The fields are ${Object.keys(TRADE_FIELDS).join(', ')}.`)
    const heading =
      wanted && (headings.find((one) => one === wanted) ?? headings.find((one) => plain(one) === plain(wanted)))
    if (heading === undefined) throw new InputError(`The file has no column headed "${wanted}".`)
    chosen[field] = heading
  }
  const unclaimed = Object.entries(found).filter(([, heading]) => !Object.values(chosen).includes(heading))
  return { ...Object.fromEntries(unclaimed), ...chosen }
}
