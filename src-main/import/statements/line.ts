// Reads one line of a statement: what it books, or why it books nothing.
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { latestWeekday } from '../../domain/dates.ts'
import type { SkippedLine } from '../../domain/import.ts'
import type { Unmodelled } from '../../domain/unmodelled.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { isErrorCell, isMissing } from '../cells/numbers.ts'
import { readOptionName } from '../cells/option-names.ts'
import { readSide } from '../trades/deal.ts'
import { readEntry, recordOf, type Entry } from '../trades/entry.ts'
import type { Row } from '../trades/row.ts'
import { isOwnProduct } from '../trades/terms.ts'
import { isActionWord, readAction, removalIn, sideIn, standingOf, type Action } from './actions.ts'
import { FIDELITY, IBKR } from './brokers.ts'
import { checkCash, factorError } from './cash.ts'
import { classOf, isAccountType } from './classes.ts'
import type { LineContext } from './context.ts'
import { movementOf } from './corporate-actions.ts'
import { cashOf } from './figures.ts'
import { heldEntry } from './held-entry.ts'
import { readInstrument } from './instruments.ts'
import type { SectionLine } from './section.ts'

type UnmodelledLine = Unmodelled & { line: number; date?: string; price?: number; isPosition: boolean }

/** What the lines of a file come to. */
export interface Lines {
  /** The lines that add to the book. */
  entries: Entry[]
  skipped: SkippedLine[]
  unmodelled: UnmodelledLine[]
  warnings: Warning[]
}

type Outcome = { entry: Entry } | { skipped: string; unmodelled?: UnmodelledLine }

const TOTAL = /^(sub ?-?totals?|(grand |overall |account |positions |transactions )?totals?|gesamt|summe)\b/i

function isTotal({ cells, isSummary }: SectionLine, row: Row): boolean {
  // An account's summary puts amounts of money where the table above it has quantities.
  if (isSummary || /^[-(]?\p{Sc}/u.test(row.text('quantity'))) return true
  const first = cells.find(Boolean) ?? ''
  if (!TOTAL.test(first) && !(/^sum\b/i.test(first) && !row.text('price'))) return false
  // A company, an account or a trade can be called Total, but its line then has a side, a date or a symbol.
  const isDated = ['tradeDate', 'expiry'].some((field) => looksLikeDate(row.text(field)))
  const hasSymbol =
    row.text('symbol') !== first && /^\p{L}/u.test(row.text('symbol')) && !/^[\p{L} ]*total$/iu.test(first)
  return !readSide(row.text('side')) && !hasSymbol && !(isDated && ['symbol', 'underlyings'].some(row.text))
}

function unmodelled(
  line: SectionLine,
  row: Row,
  name: string,
  kind: string,
  quantity: number | null,
  { table }: LineContext,
): Outcome {
  const account = row.name('account') || line.account
  const [date, price] = [row.date('tradeDate'), row.numberIfAny('price')]
  const description = row.text('description').slice(0, 60)
  return {
    skipped: `Not modelled: ${name} (${kind})`,
    unmodelled: {
      line: line.line,
      name,
      ...(description && !description.includes(name) && { description }),
      kind,
      ...(account && { account }),
      quantity,
      date,
      price,
      isPosition: table.role === 'positions',
    },
  }
}

/** Whether a line is in the form of Hurdle's template, where its columns give an unlisted contract in units. */
function isTemplate(row: Row, { headings, file }: LineContext): boolean {
  const [product, symbol] = [row.name('product'), row.name('symbol')]
  if (isOwnProduct(product)) return !(classOf(product) === 'option' && readOptionName(symbol))
  if (file.broker) return false
  if (/^(fx|currency) opt/i.test(product)) return true
  const isListed =
    /^(contracts|lots)$/.test(headings.quantity) ||
    /^(equity|index|stock|etf|listed) opt/i.test(product) ||
    /to.(open|close)|^[bs]t[oc]$/i.test(row.text('side') + row.text('openClose'))
  return !symbol && row.text('underlyings') !== '' && !isListed && ['strike', 'right', 'reference'].some(row.text)
}

function templateEntry(row: Row, context: LineContext): Entry {
  const entry = readEntry(row, context.reading, context.findings)
  const record = recordOf(entry)
  const price = 'trade' in entry ? entry.trade.tradedPrice : entry.hedge.price
  const cash = cashOf(row, context, record.fees ?? 0, entry.currency, Boolean(entry.future))
  if (!cash || !price || entry.future) return entry
  const contracts = Math.abs(row.number('quantity')!)
  const found = checkCash(cash, Math.abs(record.quantity * price))
  if (found === 'hundredth' || found === 'hundred times')
    throw factorError(row.line, cash, [contracts, Math.abs(record.quantity) / contracts, price], false)
  return entry
}

/** Whether a line has no quantity and needs none. A deal, a position or an option's removal whose quantity is lost is an error. */
function holdsNothing(row: Row, action?: Action): boolean {
  const [text, symbol] = [row.text('quantity'), row.name('symbol')]
  const quantity = row.numberIfAny('quantity')
  if (quantity !== undefined) return quantity === 0
  if (symbol && (isErrorCell(text) || !isMissing(text))) return false
  if (!action) return true
  const isPriced = row.numberIfAny('price') ?? row.numberIfAny('mark')
  return action.kind === 'fill'
    ? !(action.sign && (symbol || isPriced)) && !(symbol && isPriced)
    : !readOptionName(symbol)
}

/** A Flex query that leaves out the symbol names a security by its ISIN. A currency pair has none, and its multiplier is 1. */
function isUnnamedConversion(row: Row, contracts: number, context: LineContext): boolean {
  const [cash, rate] = [cashOf(row, context, 0), row.numberIfAny('price')]
  return (
    context.file.broker === IBKR && Boolean(cash && rate && checkCash(cash, Math.abs(contracts * rate)) === 'agrees')
  )
}

export function readLine(line: SectionLine, row: Row, context: LineContext): Outcome {
  const { table, file } = context
  if (isTotal(line, row)) return { skipped: 'A total' }
  if (line.unmodelled) return unmodelled(line, row, row.text('description'), line.unmodelled, null, context)
  const [standing, filled] = [standingOf(row, context.isOrderList), row.numberIfAny('filled')]
  if (filled === 0 || (standing === 'void' && !filled))
    return { skipped: `Not filled, or no longer standing: its status is “${row.text('status') || 'nothing filled'}”` }
  if (standing === 'part' && !filled)
    throw row.refusal('status', `is "${row.text('status')}", but the line does not say how much was filled`)
  if (isTemplate(row, context)) return { entry: templateEntry(row, context) }

  const product = file.broker === FIDELITY || isAccountType(row.name('product')) ? '' : row.name('product')
  const isClass = Boolean(classOf(product))
  const action =
    table.role === 'movements'
      ? movementOf(row)
      : context.action(row, product + removalIn(row) + sideIn(row), () => readAction(row, isClass ? '' : product))
  const words = action?.words || row.text('side') || row.text('event') || product
  if (action?.kind === 'cash' || holdsNothing(row, action)) {
    const isMoney = action?.kind === 'cash' || row.numberIfAny('amount') || row.numberIfAny('marketValue')
    return { skipped: `${isMoney ? 'Moves cash only' : 'Holds no quantity'}${words ? `: ${words.slice(0, 60)}` : ''}` }
  }
  const quantity = row.number('quantity')
  if (!quantity) throw row.refusal('quantity', 'is required, and cannot be 0')

  const isUnknownClass = product && !isClass && !isActionWord(product)
  if (isUnknownClass && !file.broker) return { entry: templateEntry(row, context) }
  if (!action && !isUnknownClass)
    throw row.refusal(row.text('side') ? 'side' : 'event', `"${words}" is not Buy, Sell or another known action`)
  if (action?.sign === 1 && quantity < 0 && !action.isCancellation)
    throw row.refusal('quantity', 'is negative on a purchase')
  const byCash =
    !action?.sign && action?.kind === 'fill' && context.isSignedByCash && -Math.sign(row.numberIfAny('amount') ?? 0)
  if (byCash)
    context.note(
      row,
      'side-from-cash',
      'Lines with no side are purchases if their cash is negative, and sales if it is positive',
    )
  const contracts = (action?.sign ?? (byCash || Math.sign(quantity))) * Math.abs(filled ?? quantity)
  if (isUnknownClass)
    return unmodelled(
      line,
      row,
      row.name('symbol') || row.text('description'),
      product.toLowerCase(),
      contracts,
      context,
    )

  const type = isClass ? product : classOf(line.group ?? '') ? line.group! : ''
  const instrument = context.instrument(row, type + row.text('description'), () =>
    readInstrument(row, type, row.date('tradeDate') ?? file.asOf ?? latestWeekday()),
  )
  if (!instrument && isUnnamedConversion(row, contracts, context))
    return { skipped: 'A currency conversion, as it names no security' }
  if (!instrument && table.role === 'positions' && row.text('description'))
    return unmodelled(line, row, row.text('description').slice(0, 60), 'security with no ticker', contracts, context)
  if (!instrument) throw row.refusal('symbol', 'is required')
  if (instrument.kind === 'cash') return { skipped: instrument.reason }
  if (instrument.kind === 'unmodelled')
    return unmodelled(line, row, instrument.name, instrument.type, contracts, context)
  const entry = heldEntry(line, row, instrument, action!, contracts, context)
  return entry === 'bond' ? unmodelled(line, row, instrument.name, entry, contracts, context) : { entry }
}
