import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { ReportPart } from '../analyses/define.ts'
import { hedgeFieldsFor } from '../analyses/hedges/tables.ts'
import { analyses } from '../analyses/index.ts'
import { remark, tabled, warningSections, type ReportDocument, type Section } from '../display/document.ts'
import { moneyField, textField, type Field } from '../display/fields.ts'
import { count, counted, moment, money, plain, price, tradeNumbers } from '../display/format.ts'
import { limitFields } from '../display/limits.ts'
import { orderInBookCurrency, type HedgeLine } from '../domain/hedges.ts'
import { basisSections, stampOf } from './basis.ts'
import type { BookReport, ReportedTrade } from './gather.ts'
import { tradeSections } from './trade-tables.ts'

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

function exerciseFinding(trades: ReportedTrade[]): string[] {
  const due = trades.filter(({ exercise }) => exercise?.today).map(({ trade }) => trade)
  return due.length > 0 ? [`Exercise, assignment or a call is due today on ${tradeNumbers(due)}.`] : []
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
    ...exerciseFinding(trades),
  ].join(' ')
}

const spotText = ({ kind, spot }: HedgeLine) => (kind === 'currency' && spot ? plain(toFigures(spot, 6)) : price(spot))

/** Each spot is in its asset's currency, and each order's notional in the book's. */
function hedgeSections({ hedges, currency }: BookReport): Section[] {
  const isMixed = hedges.some((line) => line.currency !== currency)
  const inBook = moneyField('Order notional', (line: HedgeLine) => orderInBookCurrency(line, currency))
  const fields = hedgeFieldsFor(hedges).flatMap((field): Field<HedgeLine>[] => {
    if (field.title === 'Spot')
      return [
        ...(isMixed ? [textField('Currency', (line: HedgeLine) => line.currency)] : []),
        { ...field, text: spotText },
      ]
    return [field.title === inBook.title ? inBook : field]
  })
  const currencies =
    'A currency’s holding is money on deposit in it. Foreign shares are funded by a loan in their own currency, which is not part of that holding.'
  return tabled(
    'Today’s hedges',
    fields,
    hedges,
    ...(hedges.some(({ kind }) => kind === 'currency') ? [remark(currencies)] : []),
  )
}

export async function bookDocument(report: BookReport): Promise<ReportDocument> {
  const { run, trades, limits, analysisData } = report
  const loaded = await Promise.all(analyses.map(({ load }) => load()))
  const parts = loaded.flatMap((code, i) => code.report?.layOut(analysisData[i]) ?? [])
  const warnings = warningSections(report.warnings)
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
      ...hedgeSections(report),
      ...tradeSections(trades),
      ...basisSections(report.basis),
      ...warnings.all,
    ],
  }
}
