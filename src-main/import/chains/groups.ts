// Reads the rows that give an expiry or a right to all the quotes below them, as "21-Mar-25 (65d); CSize 100" does.
import { looksLikeDate } from '../cells/dates.ts'
import { isErrorCell, looksLikeNumber } from '../cells/numbers.ts'
import { readRight, type Listing } from '../cells/option-symbols.ts'
import type { Grid, Line } from '../grid/grid.ts'
import { isBelow, type Header } from '../grid/header.ts'

export interface Group {
  line: number
  /** As written. It is empty if the row opens an expiry whose date cannot be read, so that the one above does not run on. */
  expiry?: string
  /** The calendar days from the quotes to the expiry. */
  days?: number
  /** Set if the row says that its date is an expiry, by a label or a count of days. */
  isExplicit?: boolean
  right?: Listing['right']
}

const RIGHT = /\b(calls|puts)\b[\s:-]*(?:for )?/i
const LABEL = /^(?:exp(?:iry|iration|ires|iring)?\.?(?: date| on)?|maturity|verfall(?:stag)?|échéance)[\s:]+/i
const DAYS = /\((\d{1,5}) ?(?:d|days?|dte)?\)/i

function readGroup({ line, cells }: Line): Group | undefined {
  if (cells.some((cell) => looksLikeNumber(cell) && !looksLikeDate(cell))) return undefined
  // A row over calls and puts side by side may be written once for each.
  const texts = [...new Set(cells.filter(Boolean))]
  const whole = texts.join(' ').slice(0, 200)
  const rights = new Set(Array.from(whole.matchAll(new RegExp(RIGHT, 'gi')), ([, word]) => readRight(word)))
  const right = rights.size === 1 ? [...rights][0] : undefined
  const rest = whole.replace(new RegExp(RIGHT, 'gi'), '').trim()
  const [date] = rest.replace(LABEL, '').split(/\s*[(;]|[\s:-]+$/)
  const days = DAYS.exec(rest)?.[1]
  const isExplicit = LABEL.test(rest) || days !== undefined
  if (looksLikeDate(date)) return { line, expiry: date, days: days ? Number(days) : undefined, isExplicit, right }
  if ((isExplicit && /\d/.test(rest)) || (texts.length === 1 && isErrorCell(whole))) return { line, expiry: '', right }
  return right && /^(options?)?$/i.test(rest) ? { line, right } : undefined
}

export const isGroupRow = (line: Line): boolean => readGroup(line) !== undefined

/** The file's group rows, in order. */
export function findGroups(grid: Grid, header: Header): Group[] {
  const below: Group[] = []
  let repeatsHeader = false
  grid.walk((line) => {
    if (line.line <= header.line) return
    if (!isBelow(header, line)) repeatsHeader = true
    else below.push(...[readGroup(line) ?? []].flat())
  })
  // A bare date above the header is the day of the quotes, unless each expiry has a header of its own under its date.
  const above = header.titles.flatMap((line) => readGroup(line) ?? [])
  const firstQuote = grid.head.find((line) => isBelow(header, line) && !isGroupRow(line))?.line ?? Infinity
  const opensBelow = below.some(({ line, expiry }) => expiry !== undefined && line < firstQuote)
  const headsEach = repeatsHeader && below.some(({ expiry }) => expiry)
  const opening = opensBelow
    ? undefined
    : above.findLast(({ expiry, isExplicit }) => expiry && (isExplicit || headsEach))
  return [...above.filter((group) => group === opening || group.expiry === undefined), ...below]
}

/** For each of `lines`, which are in order, the expiry and the right of the nearest group rows above it. */
export function groupsOver(lines: number[], groups: Group[]): Pick<Group, 'expiry' | 'right'>[] {
  let next = 0
  let current: Pick<Group, 'expiry' | 'right'> = {}
  return lines.map((line) => {
    for (; groups[next]?.line < line; next++)
      current = { expiry: groups[next].expiry ?? current.expiry, right: groups[next].right ?? current.right }
    return current
  })
}
