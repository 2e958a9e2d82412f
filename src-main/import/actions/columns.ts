// Finds the columns of a list of dividends or splits.
import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { Ambiguity } from '../ambiguity.ts'
import { splitUnit } from '../cells/currencies.ts'
import { fromSerial, looksLikeDate } from '../cells/dates.ts'
import { meaningOf, plain } from '../cells/headings.ts'
import { lacksValue, looksLikeNumber } from '../cells/numbers.ts'
import { hasBalance, refuseOtherTables } from '../formats/other-tables.ts'
import type { Grid, Line } from '../grid/grid.ts'
import { findHeader } from '../grid/header.ts'

export type ListKind = 'dividends' | 'splits'

/** Tested against a plain heading, in this order. `amount` and `ratio` do not say by themselves what a list holds. */
const ROLES = {
  exDate:
    /^(ex(div(idend)?|eff|split)?(date|day|datum|tag)|(effective|execution|split|detachment)date|権利落ち?日|除息日)$/,
  otherDate: /^(pay(ment|able)?|record|declar(ation|ed)|announce(ment|d))(date|day)$/,
  amount: /^(amount|amountpershare|grossamount|cash|payment|betrag|montant|importe|importo|bedrag|金額|金额)$/,
  ratio: /^(ratio|verhältnis|verhaltnis)$/,
  newShares: /^(splitto|tofactor|numerator|newshares|sharesafter)$/,
  oldShares: /^(splitfrom|forfactor|fromfactor|denominator|oldshares|sharesbefore)$/,
  type: /^(type|action|event|(dividend|distribution|action|event)type)$/,
}
const WORDS = ['date', 'dividend', 'split', 'symbol', 'currency', 'price', 'close', 'adjusted'] as const
type Role = keyof typeof ROLES | (typeof WORDS)[number]

function roleOf(heading: string): Role | undefined {
  const { label } = splitUnit(heading)
  const role = Object.entries(ROLES).find(([, pattern]) => pattern.test(plain(label)))?.[0] as Role | undefined
  return role ?? WORDS.find((word) => word === meaningOf(label))
}

/** The line of headings, or an empty one above a list that has none. */
function listHeader(grid: Grid): Line & { titles: Line[] } {
  const header = findHeader(grid, roleOf)
  return header.cells.some(roleOf) && !header.cells.some(looksLikeDate) ? header : { line: 0, cells: [], titles: [] }
}

/** "Ex-dividend" heads amounts in some files, and dates in others. */
function rolesOf({ head }: Grid, header: Line): (Role | undefined)[] {
  const first = head.find(({ line }) => line > header.line)?.cells ?? []
  return header.cells
    .map(roleOf)
    .map((role, i) => (role === 'dividend' && looksLikeDate(first[i] ?? '') ? 'exDate' : role))
}

const isRatioText = (text: string) => /^[\d.]+\s*([:/]|-?\s*for\s*-?)\s*[\d.]+$|\d.*\bsplit$/i.test(text)

/** Whether the file is a list of dividends or of splits. Throws an `Ambiguity` if its amounts could be prices, and refuses a ledger. */
export function listedKind(grid: Grid, fileName: string): ListKind | undefined {
  const header = listHeader(grid)
  const roles = rolesOf(grid, header)
  const has = (...wanted: Role[]) => wanted.some((role) => roles.includes(role))
  const below = grid.head.filter(({ line, cells }) => line > header.line && cells.filter(Boolean).length > 1)
  const isMostly = (test: (text: string) => boolean) =>
    below.filter(({ cells }) => cells.some(test)).length > below.length / 2
  const named = [fileName, ...header.titles.flatMap(({ cells }) => cells)].join(' ')

  // The dividends in a ledger with a running balance are cash received, and not amounts per share.
  if (hasBalance(header)) return undefined
  if (isMostly((text) => /^(cash )?dividend$|\d dividend$/i.test(text))) return 'dividends'
  if (has('close', 'adjusted')) return undefined
  if (has('exDate') && has('dividend', 'amount')) return 'dividends'
  // Beside a column of prices under any name, dividends and splits are part of a history.
  const mayBePrices = (column: number) =>
    (roles[column] === 'price' ||
      (!roles[column] && !meaningOf(header.cells[column]) && !/yield|freq/i.test(header.cells[column]))) &&
    header.cells[column] !== '' &&
    below.some(({ cells }) => looksLikeNumber(cells[column] ?? '') && !looksLikeDate(cells[column]))
  if (range(roles.length).some(mayBePrices)) return undefined
  if (has('dividend') && !header.cells.some((cell) => /^(DIV|DPS)$/.test(cell))) return 'dividends'
  if (has('split', 'newShares') || (has('ratio') && /split/i.test(named))) return 'splits'
  if (isMostly(isRatioText) && (has('ratio') || !isMostly((text) => looksLikeNumber(text) && !fromSerial(text))))
    return 'splits'
  const namesDividends = /dividend|(?<![a-z])divs?(?![a-z])/i.test(named)
  if (has('amount') && namesDividends) return 'dividends'
  if (!has('amount') && !(namesDividends && header.line === 0)) return undefined
  refuseOtherTables([...header.titles, header], below)
  throw new Ambiguity('kind', ['dividends', 'prices'], 'The file’s amounts could be dividends or prices.')
}

export type ListColumns = { header: Line & { titles: Line[] } } & Record<
  'date' | 'dividend' | 'split' | 'newShares' | 'oldShares' | 'type' | 'symbol' | 'currency',
  number
>

/** A missing column is −1. If no heading says which column holds the list's figures, it is the first with digits. */
export function findListColumns(grid: Grid, kind: ListKind): ListColumns {
  const header = listHeader(grid)
  const roles = rolesOf(grid, header)
  const indexOf = (...wanted: Role[]) => wanted.map((role) => roles.indexOf(role)).find((index) => index >= 0) ?? -1
  const below = grid.head.filter(({ line, cells }) => line > header.line && cells.filter(Boolean).length > 1)
  const firstWith = (test: (text: string, column: number) => boolean) =>
    range(Math.max(0, ...below.map(({ cells }) => cells.length))).find((column) => {
      const texts = below.map(({ cells }) => cells[column] ?? '').filter((text) => !lacksValue(text))
      return texts.filter((text) => test(text, column)).length > texts.length / 2
    }) ?? -1

  const headed = indexOf('exDate', 'date')
  const date = headed >= 0 ? headed : firstWith((text, column) => looksLikeDate(text) && roles[column] !== 'otherDate')
  if (date < 0)
    throw new InputError('The list has no column of ex-dates. A payment or a record date cannot stand in for one.')
  const columns = {
    date,
    dividend: indexOf('dividend', 'amount'),
    split: indexOf('split', 'ratio'),
    newShares: indexOf('newShares'),
    oldShares: indexOf('oldShares'),
    type: indexOf('type'),
    symbol: header.cells.findIndex((cell) => /^(symbol|ticker)$/i.test(cell)),
    currency: indexOf('currency'),
  }
  if (columns.symbol < 0) columns.symbol = indexOf('symbol')
  const figure = kind === 'dividends' ? 'dividend' : 'split'
  if (Math.max(columns.dividend, columns.split, columns.newShares) < 0)
    columns[figure] = firstWith(
      (text, column) => column !== date && /\d/.test(text) && !looksLikeDate(text) && header.cells[column] !== '',
    )
  if (Math.max(columns.dividend, columns.split, columns.newShares) < 0)
    throw new InputError(`The file has no column of ${kind}.`)
  return { header, ...columns }
}
