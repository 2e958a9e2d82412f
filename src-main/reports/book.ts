import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import type { ReportPart } from '../analyses/define.ts'
import { analyses } from '../analyses/index.ts'
import { tabled, warningSections, type ReportDocument } from '../display/document.ts'
import { dateField, moneyField, numberField, perUnitField, textField, type Field } from '../display/fields.ts'
import { count, counted, fixed, moment, money, percent, plain } from '../display/format.ts'
import { limitFields } from '../display/limits.ts'
import { tradeName } from '../display/trade-fields.ts'
import { moneyOf } from '../domain/money.ts'
import { positionAmount } from '../domain/position.ts'
import { basisSections, stampOf } from './basis.ts'
import type { BookReport, ReportedTrade } from './gather.ts'

/** The number of limits that fit on the first page. */
const FIRST_LIMITS = 4

function limitVerdict(limits: BookReport['limits']): string {
  const named = (uses: typeof limits) =>
    uses.map(({ label }) => label.replace(/^./, (first) => first.toLowerCase())).join(', and on ')
  const breached = named(limits.filter((use) => use.breached))
  const unknown = named(limits.filter(({ used }) => used === null))
  if (breached) return `It is over its limit on ${breached}.`
  if (unknown) return `Its use of the limit on ${unknown} is not known.`
  return limits.length === 0 ? 'No limits are set.' : 'It is within every limit.'
}

function lead({ run: { risk }, trades, limits, currency }: BookReport, parts: ReportPart[]): string {
  const tally = (status: ReportedTrade['status']) => trades.filter((one) => one.status === status).length
  const failed =
    tally('failed') > 0 ? ` This leaves out ${counted(tally('failed'), 'trade')} that could not be valued.` : ''
  if (!risk)
    return `The book has ${counted(tally('ok'), 'live trade')}, and no figure for its risk as a whole.${failed}`
  return [
    `With its ${counted(tally('ok'), 'live trade')} hedged as well as the assets allow, the book needs ${money(risk.riskCapital)} ${currency} of capital: it loses more than that on 1 path in ${count(1 / risk.ruinChance)}.${failed}`,
    ...parts.flatMap(({ finding }) => finding ?? []),
    limitVerdict(limits),
  ].join(' ')
}

const identity: Field<ReportedTrade>[] = [
  numberField('No.', ({ trade }) => trade.id, String),
  textField('Trade', ({ label }) => tradeName(label)),
]

const positionFields: Field<ReportedTrade>[] = [
  ...identity,
  textField('Counterparty', ({ trade }) => trade.counterparty),
  numberField(
    'Quantity',
    ({ trade }) => trade.quantity,
    (x) => plain(x!),
  ),
  dateField('Traded', ({ trade }) => trade.tradeDate),
  dateField('Expiry', ({ trade }) => trade.expiry),
  perUnitField('Price', ({ trade }) => trade.tradedPrice),
]

const figuresOf = ({ summary }: ReportedTrade) => summary!.figures
const stored = (amount: number | null, { currency }: ReportedTrade) =>
  amount === null ? null : moneyOf(amount, currency)

const valuationFields: Field<ReportedTrade>[] = [
  identity[0],
  perUnitField('Buyer’s bound', (row) => figuresOf(row).buyerBound),
  perUnitField('Cost', (row) => costOf(figuresOf(row), row.side)),
  perUnitField(
    '± error of cost',
    (row) => figuresOf(row).standardErrors!.averageHedgingCost,
    {},
    (x) => fixed(x, 4),
  ),
  perUnitField('Seller’s bound', (row) => figuresOf(row).sellerBound),
  numberField('Hurdle', (row) => figuresOf(row).hurdleRate, percent, { unit: 'a year' }),
  moneyField('Capital', (row) => stored(row.riskCapital, row)),
  moneyField('± error of capital', (row) =>
    positionAmount(row, figuresOf(row).standardErrors![`${row.side}RiskCapital`]),
  ),
  moneyField('Allocated', (row) => stored(row.allocatedCapital, row)),
]

export async function bookDocument(report: BookReport): Promise<ReportDocument> {
  const { run, trades, limits, analysisData } = report
  const loaded = await Promise.all(analyses.map(({ load }) => load()))
  const parts = loaded.flatMap((code, i) => code.report?.layOut(analysisData[i]) ?? [])
  const warnings = warningSections(report.warnings)
  const live = trades.filter(({ status }) => status === 'ok')
  return {
    title: `${report.bookName}: risk report`,
    stamp: `${stampOf(run.valuationDate, run.inputs.settings, run.engineVersion)} · run ${run.id}, ${moment(run.finishedAt)}`,
    summary: [
      { blocks: [{ kind: 'text', text: lead(report, parts) }] },
      ...parts.flatMap(({ summary }) => summary ?? []),
      ...tabled('Limits', limitFields, limits.slice(0, FIRST_LIMITS)),
      ...warnings.first,
    ],
    details: [
      ...tabled('All limits', limitFields, limits.length > FIRST_LIMITS ? limits : []),
      ...parts.flatMap(({ details }) => details),
      ...tabled('Live trades', positionFields, live),
      ...tabled('Valuations', valuationFields, live),
      ...tabled(
        'Trades ended or not valued',
        [...identity, textField('Why', (row: ReportedTrade) => row.reason!)],
        trades.filter(({ status }) => status !== 'ok'),
      ),
      ...basisSections(report.markets),
      ...warnings.all,
    ],
  }
}
