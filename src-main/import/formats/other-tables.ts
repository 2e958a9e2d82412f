// Recognises the tables that have dates and numbers, as a price history does, but hold something else.
import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { meaningOf, plain } from '../cells/headings.ts'
import { looksLikeNumber, readNumber } from '../cells/numbers.ts'
import type { Line } from '../grid/grid.ts'

// Each is tested against a plain heading, which may end in a currency's code.
const heading = (words: string) => new RegExp(`^(?:${words.replace(/\s+/g, '')})(?:usd|eur|gbp|chf|jpy|cad|aud)?$`)
const INVOICE = heading(
  'invoice.*|inv(no|number)|rechnung.*|.*facture|.*factura|.*fattura|bill(no|number|to)|amountdue',
)
const PARTY = heading('(customer|client|vendor|supplier|employee)(name|id|no)?|duedate|kunde|lieferant|fournisseur')
const BANKING = heading(`iban|payee|sortcode|che(ck|que)(no|number)|buchungs(tag|text|datum)|verwendungszweck|
  (money|paid)(in|out)|(debit|withdrawal)s?(amount|amt)?|soll|addebiti`)
const AMOUNT =
  heading(`(net|gross|cash|total|transaction)?(amount|amt)|netcash|cashflow|proceeds|betrag|montant|importe|
  importo|bedrag|belopp|kwota|金額|金额`)
const NARRATIVE =
  heading(`(transaction)?(description|details|type|code)|transaction(id)?|narrative|particulars|memo|event|
  activity(type)?|action|category|merchant|reference|beschreibung|libelle|concepto|descrizione|omschrijving|摘要`)
const BALANCE =
  heading(`(account|cash|opening|closing|ending|end|running|available|ledger|total|daily)?balance|runningbal|
  saldo|solde|kontostand|残高|余额`)
const ACCOUNT_VALUE =
  heading(`netliq.*|nlv|(account|portfolio|ending|liquidation)(value|equity|nav)|totalequity|networth|
  buyingpower|depotwert|(net)?deposits(and)?withdrawals|netdeposits`)
const PROFIT = heading(`(daily|day|net|gross|total|cum|cumulative|mtd|ytd|mtm|trading|(un)?reali[sz]ed)*
  (pnl|pl|pandl|profit|profit(and|or)?loss|gainloss)(day|daily|open|total|mtd|ytd)?|guv|gewinnverlust`)
const ACCOUNT = heading('(account|acct|clientaccount)(id|no|number|name)?|konto(nummer)?|compte')
const HOLDINGS = heading('cash|(market|total|positions?)value|margin')
const BUSINESS = heading(
  '(total|net)?(revenue|sales|expenses?)|salary|(gross|net)pay|hours(worked)?|order(id|no|number)|unitssold',
)

/** Among several series these may be asset classes. As the only one, each is an account's. */
const ALONE = heading('equity|cash|portfolio|capital')

const STATEMENT_TITLE =
  /^account( (number|no\.?|id|name))?(:|$)|\b(bank|account|card) statement\b|\bstatement of account\b|kontoauszug|relevé de compte/i
const CASH_EVENT =
  /\b(deposit|withdrawal|transfer|wire|fees?|payment|purchase|salary|payroll|rent|refund|atm|direct debit|lastschrift|überweisung|virement)\b/i

/** A price crosses zero rarely if ever. Returns and profits change sign at least this often, on at least this share of days. */
const SIGN_CHANGES = { least: 3, share: 0.2 }

const numberIn = (text: string) =>
  looksLikeDate(text) ? undefined : (readNumber(text, 'point') ?? readNumber(text, 'comma'))

/** What the headings show the table to be, and the headings that show it. */
function kindByHeadings(labels: string[]): [kind: string, evidence: string] | undefined {
  // Among tickers, PNL and CASH are tickers too.
  const tickers = labels.filter(
    (label) => /^[A-Z]{1,4}$/.test(label) && !meaningOf(label) && !NARRATIVE.test(plain(label)),
  )
  const words = tickers.length > 2 ? labels.filter((label) => !tickers.includes(label)) : labels
  const kinds: [string, ...RegExp[]][] = [
    ['a list of invoices', INVOICE],
    ['a list of invoices or payments', PARTY, AMOUNT],
    ['a bank statement', BANKING],
    ['a bank statement or a cash ledger', BALANCE, NARRATIVE],
    ['a cash ledger', AMOUNT, NARRATIVE],
    ['a cash ledger', AMOUNT, ACCOUNT],
    ['an account’s balance history', BALANCE],
    ['an account’s balance history', ACCOUNT_VALUE],
    ['an account’s P&L history', PROFIT],
    ['an account’s history', ACCOUNT],
    ['an account’s balance history', HOLDINGS, heading('total|equity|securities|stocks?')],
    ['a record of sales or expenses', BUSINESS],
  ]
  if (labels.filter(Boolean).length === 2) kinds.push(['an account’s balance history', ALONE])
  for (const [kind, ...needed] of kinds) {
    const found = needed.map((pattern) => words.find((label) => pattern.test(plain(label))))
    if (found.every(Boolean))
      return [kind, `it has ${found.map((label) => `"${label}"`).join(' and ')} among its headings`]
  }
  return undefined
}

export const hasBalance = ({ cells }: Line): boolean => cells.some((label) => BALANCE.test(plain(label)))

function changesSignOften(values: number[]): boolean {
  const changes = values.filter((value, i) => value * values[i - 1] < 0).length
  return changes >= SIGN_CHANGES.least && changes >= SIGN_CHANGES.share * values.length
}

/** What the cells show the table to be, where its headings say nothing. */
function kindByCells(columns: string[][]): [kind: string, evidence: string] | undefined {
  const figures = columns
    .map((texts) => texts.flatMap((text) => numberIn(text) ?? []))
    .filter(({ length }) => length > 0)
  const hasOutflows = figures.some((values) => values.some((value) => value < 0))
  for (const texts of columns) {
    const events = texts.filter((text) => CASH_EVENT.test(text))
    const isVaried = new Set(texts).size > (hasOutflows ? 1 : Math.max(1, texts.length / 2))
    if (isVaried && events.length >= texts.length / 3)
      return ['a cash ledger or a bank statement', `it has entries such as "${events[0].slice(0, 60)}"`]
  }
  if (figures.filter(changesSignOften).length > figures.length / 2)
    return ['a list of returns, profits or payments', 'its figures keep changing sign']
  return undefined
}

/**
 * Refuses a ledger, a statement, an account's history and the like, by name. `header` is the lines above the dated
 * ones, and `sample` some of those. A column of numbers under a heading such as Close settles that they are prices.
 */
export function refuseOtherTables(header: Line[], sample: Line[]): void {
  const lines = [...new Map(sample.map(({ line, cells }) => [line, cells])).values()]
  const columns = range(Math.max(0, ...lines.map(({ length }) => length))).map((column) =>
    lines.map((cells) => cells[column] ?? ''),
  )
  const isHeaded = (...words: string[]) =>
    columns.some(
      (texts, column) =>
        header.some(({ cells }) => words.includes(meaningOf(cells[column] ?? '') ?? '')) && texts.some(looksLikeNumber),
    )
  if (isHeaded('close', 'adjusted')) return
  const headings = header.findLast(({ cells }) => cells.filter(Boolean).length > 1)?.cells ?? []
  const hasOutflows = headings.some(
    (label, column) => AMOUNT.test(plain(label)) && columns[column]?.some((text) => numberIn(text)! < 0),
  )
  const title = header.flatMap(({ cells }) => cells).find((cell) => STATEMENT_TITLE.test(cell))
  const [kind, evidence] =
    kindByHeadings(headings) ??
    (title ? ['an account’s statement', `its title is "${title.slice(0, 60)}"`] : undefined) ??
    (hasOutflows ? ['a list of payments', 'it has amounts below zero'] : undefined) ??
    (isHeaded('price') ? undefined : kindByCells(columns)) ??
    []
  if (kind)
    throw new InputError(
      `The file seems to be ${kind}, and not a price history: ${evidence}. If it does hold prices, head their column Close, or give --kind prices.`,
    )
}
