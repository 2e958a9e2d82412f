import { TRADING_DAYS_PER_YEAR } from '../../src-engine/market/market.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { LIMIT_DAYS, SHORTFALL_LEVEL, VAR_LEVEL } from '../../src-engine/portfolio/tail-levels.ts'
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import { allocationBy } from '../analyses/capital/allocation.ts'
import type { RiskReport } from '../api/risk.ts'
import {
  remark,
  tabled,
  warningSections,
  type KeyFigure,
  type ReportDocument,
  type Section,
} from '../display/document.ts'
import { amountsIn, dateField, numberField, textField, type Field } from '../display/fields.ts'
import { count, counted, fixed, level, moment, money, percent, plain, price } from '../display/format.ts'
import { hedgeFields } from '../display/hedge-fields.ts'
import {
  allocationFields,
  historicalFields,
  horizonFields,
  limitFields,
  outcomeFields,
  stressFields,
  stressName,
  tradeName,
  worstFields,
} from '../display/risk-fields.ts'
import { bookDistribution, bookPathPanes } from '../display/risk.ts'
import { palettes } from '../display/style.ts'
import { basisSections, stampOf } from './basis.ts'
import type { BookReport } from './gather.ts'

type Row = BookReport['trades'][number]

const FIRST_PAGE = { contributors: 4, limits: 4 }
const WORST_SHOWN = 10
const GROUP_CAPITAL =
  'A group’s standalone capital is what its trades would need as a book of their own. A trade on several assets is in the group of each, and its allocation is split equally between them.'

function limitVerdict(limits: BookReport['limits']): string {
  const named = (uses: typeof limits) =>
    uses.map(({ label }) => label.replace(/^./, (first) => first.toLowerCase())).join(', and on ')
  const breached = named(limits.filter((use) => use.breached))
  const unknown = named(limits.filter(({ used }) => used === null))
  if (breached) return `It is over its limit on ${breached}.`
  if (unknown) return `Its use of the limit on ${unknown} is not known.`
  return limits.length === 0 ? 'No limits are set.' : 'It is within every limit.'
}

function lead({ risk, trades, limits, currency, stresses, historical }: BookReport): string {
  const tally = (status: Row['status']) => trades.filter((one) => one.status === status).length
  const failed =
    tally('failed') > 0 ? ` This leaves out ${counted(tally('failed'), 'trade')} that could not be valued.` : ''
  if (!risk)
    return `The book has ${counted(tally('ok'), 'live trade')}, and no figure for its risk as a whole.${failed}`
  const [worst] = [...stresses, ...historical.stresses].sort((a, b) => a.pnl - b.pnl)
  return [
    `With its ${counted(tally('ok'), 'live trade')} hedged as well as the assets allow, the book needs ${money(risk.riskCapital)} ${currency} of capital: it loses more than that on 1 path in ${count(1 / risk.ruinChance)}.${failed}`,
    worst?.pnl < 0 ? `The worst stress, “${stressName(worst)}”, costs ${money(-worst.pnl)} ${currency}.` : '',
    limitVerdict(limits),
  ]
    .filter(Boolean)
    .join(' ')
}

function keyFigures(risk: RiskReport, currency: string): KeyFigure[] {
  const alone = sum(risk.trades.map(({ riskCapital }) => riskCapital))
  const { valueAtRisk, expectedShortfall } = risk.horizons.find(({ days }) => days === LIMIT_DAYS)!
  const keyed = (label: string, value: number, note: string): KeyFigure => ({ label, value, text: money(value), note })
  const erring = (error: number) => `± ${money(error)} ${currency}`
  return [
    keyed(`Capital at ${level(risk.settings.confidence)}`, risk.riskCapital, erring(risk.standardError)),
    keyed(
      'Diversification benefit',
      alone - risk.riskCapital,
      alone > risk.riskCapital
        ? `${percent(1 - risk.riskCapital / alone, 0)} of ${money(alone)} ${currency}`
        : `None: standalone, ${money(alone)} ${currency}`,
    ),
    keyed(`${LIMIT_DAYS}-day VaR at ${level(VAR_LEVEL)}`, valueAtRisk.value, erring(valueAtRisk.error)),
    keyed(
      `${LIMIT_DAYS}-day shortfall at ${level(SHORTFALL_LEVEL)}`,
      expectedShortfall.value,
      erring(expectedShortfall.error),
    ),
  ]
}

const identity: Field<Row>[] = [
  numberField('No.', ({ trade }) => trade.id, String),
  textField('Trade', ({ label }) => tradeName(label)),
]

const positionFields = (currency: string): Field<Row>[] => [
  ...identity,
  textField('Counterparty', ({ trade }) => trade.counterparty),
  numberField(
    'Quantity',
    ({ trade }) => trade.quantity,
    (x) => plain(x!),
  ),
  dateField('Traded', ({ trade }) => trade.tradeDate),
  dateField('Expiry', ({ trade }) => trade.expiry),
  numberField('Price', ({ trade }) => trade.tradedPrice, price, { unit: `${currency}/unit` }),
]

function valuationFields(currency: string): Field<Row>[] {
  const perUnit = (title: string, of: (row: Row) => number) =>
    numberField(title, of, price, { unit: `${currency}/unit` })
  return [
    identity[0],
    perUnit('Buyer’s bound', ({ summary }) => summary!.figures.buyerBound),
    perUnit('Cost', ({ summary, trade }) => costOf(summary!.figures, trade.side)),
    numberField(
      '± error of cost',
      ({ errors }) => errors!.cost,
      (x) => fixed(x, 4),
      { unit: `${currency}/unit` },
    ),
    perUnit('Seller’s bound', ({ summary }) => summary!.figures.sellerBound),
    numberField('Hurdle', ({ summary }) => summary!.figures.hurdleRate, percent, { unit: 'a year' }),
    amountsIn(currency)('Capital', (row) => row.riskCapital),
    amountsIn(currency)('± error of capital', ({ errors, trade }) => errors!.capital * trade.quantity),
    amountsIn(currency)('Allocated', (row) => row.allocatedCapital),
  ]
}

function riskDetails({ worstPath, allocations, currency }: BookReport, risk: RiskReport): Section[] {
  const losers = worstPath!.trades.filter(({ optionPnl, hedgePnl }) => optionPnl + hedgePnl < 0).slice(0, 5)
  return [
    ...tabled(
      'Risk by horizon',
      horizonFields(currency),
      risk.horizons,
      remark(
        `Residual P&L, with every trade hedged by its own policy on the same ${count(risk.sampledPaths ?? risk.settings.paths)} fresh paths. The capital is lost as seldom as that of a single trade with ${count(TRADING_DAYS_PER_YEAR * risk.years)} trading days to run.`,
      ),
      ...risk.horizonNotes.map(remark),
    ),
    ...allocations.flatMap(({ by, groups }) =>
      tabled(
        `Capital by ${by}`,
        allocationFields(currency, by, risk.riskCapital),
        groups,
        ...(by === 'asset' ? [remark(GROUP_CAPITAL)] : []),
      ),
    ),
    ...tabled('Worst paths', worstFields(currency, risk), risk.worst.slice(0, WORST_SHOWN)),
    {
      title: `The worst path, number ${risk.worst[0].path}`,
      blocks: [{ kind: 'chart', option: bookPathPanes(palettes.light, worstPath!, currency), height: 230 }],
    },
    ...tabled('Losses on the worst path', outcomeFields(currency), losers),
  ]
}

export function bookDocument(report: BookReport): ReportDocument {
  const { run, risk, currency, trades, limits, historical } = report
  const warnings = warningSections(report.warnings)
  const live = trades.filter(({ status }) => status === 'ok')
  const picture: Section[] = risk
    ? [
        {
          blocks: [
            { kind: 'figures', figures: keyFigures(risk, currency) },
            { kind: 'chart', option: bookDistribution(palettes.light, risk, risk.horizons[0], currency), height: 170 },
          ],
        },
        ...tabled(
          'Largest shares of the capital',
          allocationFields(currency, 'trade', risk.riskCapital),
          allocationBy(risk, 'trade').slice(0, FIRST_PAGE.contributors),
        ),
      ]
    : []
  return {
    title: `${report.bookName}: risk report`,
    stamp: `${stampOf(run.valuationDate, run.inputs.settings, run.engineVersion)} · run ${run.id}, ${moment(run.finishedAt)}`,
    summary: [
      { blocks: [{ kind: 'text', text: lead(report) }] },
      ...picture,
      ...tabled('Limits', limitFields(currency), limits.slice(0, FIRST_PAGE.limits)),
      ...warnings.first,
    ],
    details: [
      ...tabled('All limits', limitFields(currency), limits.length > FIRST_PAGE.limits ? limits : []),
      ...tabled(
        'Stresses',
        stressFields(currency),
        report.stresses,
        remark(
          'What the next run would show after such a close, less a day’s decay. “Hedged” has the optimal holdings, and “as held” those on record.',
        ),
      ),
      ...tabled(
        'Historical stresses',
        historicalFields(currency),
        historical.stresses,
        remark(
          `From the closes of ${historical.searched?.from} to ${historical.searched?.to}. Today’s hedge is held throughout, and the spot is that of the asset with the most capital.`,
        ),
      ),
      ...(risk ? riskDetails(report, risk) : []),
      ...tabled('Hedges', hedgeFields(currency), report.hedges),
      ...tabled('Live trades', positionFields(currency), live),
      ...tabled('Valuations', valuationFields(currency), live),
      ...tabled(
        'Trades ended or not valued',
        [...identity, textField('Why', (row: Row) => row.reason!)],
        trades.filter(({ status }) => status !== 'ok'),
      ),
      ...basisSections(report.markets),
      ...warnings.all,
    ],
  }
}
