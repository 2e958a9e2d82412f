import type { ReportPart } from '../analyses/define.ts'
import { analyses } from '../analyses/index.ts'
import { tabled, warningSections, type Block, type ReportDocument } from '../display/document.ts'
import { count, counted, moment, money } from '../display/format.ts'
import { limitFields } from '../display/limits.ts'
import { unmodelledFields } from '../display/unmodelled.ts'
import { basisSections, stampOf } from './basis.ts'
import type { BookReport, ReportedTrade } from './gather.ts'
import { pnlSections } from './pnl-table.ts'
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

const MISSING_TITLE = 'Missing from every figure'

function missingNotice({ length }: BookReport['unmodelled']): Block[] {
  const text = `This report is incomplete. It leaves out ${counted(length, 'holding')} that Hurdle does not model, listed under “${MISSING_TITLE}”.`
  return length > 0 ? [{ kind: 'text', text, alarming: true }] : []
}

export async function bookDocument(report: BookReport): Promise<ReportDocument> {
  const { run, trades, limits, unmodelled, analysisData } = report
  const loaded = await Promise.all(analyses.map(({ load }) => load()))
  const parts = loaded.flatMap((code, i) => code.report?.layOut(analysisData[i]) ?? [])
  const warnings = warningSections(report.warnings)
  return {
    title: `${report.bookName}: risk report`,
    stamp: `${stampOf(run.valuationDate, run.inputs.settings, run.engineVersion)} · run ${run.id}, ${moment(run.finishedAt)}`,
    summary: [
      { blocks: [{ kind: 'text', text: lead(report, parts) }, ...missingNotice(unmodelled)] },
      ...parts.flatMap(({ summary }) => summary ?? []),
      ...tabled('Limits', limitFields, limits.slice(0, FIRST_LIMITS)),
      ...warnings.first,
    ],
    details: [
      ...tabled(MISSING_TITLE, unmodelledFields, unmodelled),
      ...tabled('All limits', limitFields, limits.length > FIRST_LIMITS ? limits : []),
      ...parts.flatMap(({ details }) => details),
      ...pnlSections(report),
      ...tradeSections(trades),
      ...basisSections(report.basis),
      ...warnings.all,
    ],
  }
}
