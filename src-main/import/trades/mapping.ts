import { InputError } from '../../../src-engine/base/input.ts'
import type { ColumnChoice, Mapping } from '../../domain/import.ts'
import { TRADE_FIELDS } from '../../domain/trade-fields.ts'
import { meaningOf, plain, type Word } from '../cells/headings.ts'
import type { Grid } from '../grid/grid.ts'
import { findHeader, type Header } from '../grid/header.ts'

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

const OTHER_NAMES: Record<string, string[]> = {
  reference: ['id', 'ref', 'tradeid', 'dealid', 'tradenumber', 'tradeno'],
  price: ['tradedprice', 'tradeprice', 'premium', 'averageprice', 'avgprice', 'fillprice', 'costprice', 'entryprice'],
  cost: ['cost', 'costbasis'],
  tradeDate: ['opendate', 'dealdate'],
  counterparty: ['cpty', 'client', 'customer', 'kontrahent', 'gegenpartei', 'contrepartie'],
  multiplier: ['contractmultiplier', 'pointvalue'],
  settlement: ['settlementtype', 'settlementstyle', 'settlementmethod'],
  exerciseStyle: [
    'style',
    'exercise',
    'exercisetype',
    'optionstyle',
    'americaneuropean',
    'europeanamerican',
    'ausubungsart',
  ],
  delivery: ['deliverytype'],
  settlesOn: ['ampm', 'settlementtime'],
  currency: ['paymentcurrency', 'settlementcurrency'],
  note: ['notes', 'comment', 'comments'],
}

const BY_NAME = new Map(
  Object.entries(TRADE_FIELDS).flatMap(([field, heading]) =>
    [plain(heading), ...(OTHER_NAMES[field] ?? [])].map((name) => [name, field]),
  ),
)

const fieldOf = (heading: string) => BY_NAME.get(plain(heading)) ?? BY_MEANING[meaningOf(heading)!]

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

/** Maps fields to headings. The user's choices override the saved mapping, which overrides the recognised headings. */
export function mapColumns(headings: string[], remembered: Mapping = {}, given: Mapping = {}): Mapping {
  const found: Mapping = {}
  for (const heading of [...headings.filter((one) => BY_NAME.has(plain(one))), ...headings]) {
    const field = fieldOf(heading)
    if (field) found[field] ??= heading
  }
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
