import { isDeepStrictEqual } from 'node:util'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products } from '../../src-engine/products/index.ts'
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import { measuresFor } from '../display/dispersion.ts'
import {
  remark,
  tabled,
  warningSections,
  type Block,
  type KeyFigure,
  type ReportDocument,
  type Section,
} from '../display/document.ts'
import { boundaryChart, exerciseSummary } from '../display/exercise.ts'
import { textField } from '../display/fields.ts'
import { fittedDistribution, fittedScatter, WHICH_PATHS } from '../display/fitting-paths.ts'
import { fixingsChart } from '../display/fixings.ts'
import { hedgeInterval, level, money, moneyWithCurrency, percent, plain, price } from '../display/format.ts'
import { rangeByInterval } from '../display/pricing.ts'
import { hedgeRowFields, hedgeRows, resultFields, resultRows } from '../display/result-rows.ts'
import { simplerHedgeAdvice } from '../display/simpler-hedge.ts'
import { palettes } from '../display/style.ts'
import { auditFields, dealtAt, paymentFields, realizedNote, SIDE_NAMES } from '../display/trade-fields.ts'
import { calendarOf } from '../domain/market-calendars.ts'
import { positionAmount } from '../domain/position.ts'
import { headingOf } from '../domain/trade-fields.ts'
import { payoffDescription, productName } from '../domain/trade-names.ts'
import { assetIdsOf, levelsOf } from '../domain/trade.ts'
import { basisSections, stampOf } from './basis.ts'
import type { TradeReport } from './gather.ts'

function lead({ trade, study: { result, valuationDate } }: TradeReport): string {
  const { side, quantity, verdict, metrics, currency } = trade
  const traded = `${SIDE_NAMES[side]} ${plain(quantity)} units ${dealtAt(trade, ` ${currency}`)}.${realizedNote(trade)}`
  const earning =
    verdict?.returnOnCapital == null
      ? ''
      : `: ${percent(verdict.returnOnCapital)} a year on its capital, against ${percent(verdict.hurdleRate)}`
  const judged = verdict ? ` That price ${verdict.earnsHurdle ? 'cleared' : 'missed'} its hurdle${earning}.` : ''
  const now = ` On ${valuationDate} it costs ${price(costOf(result, side))} ${currency} a unit to hedge, and its residual risk needs ${moneyWithCurrency(metrics!.riskCapital)} of capital.`
  const rate =
    currency === trade.bookCurrency
      ? ''
      : ` One ${currency} is ${plain(toFigures(trade.exchangeRate!, 6))} ${trade.bookCurrency}.`
  return traded + judged + now + rate
}

function keyFigures({ trade, study: { result, job } }: TradeReport): KeyFigure[] {
  const perUnit = (label: string, key: 'buyerBound' | 'averageHedgingCost' | 'sellerBound'): KeyFigure => ({
    label,
    value: result[key],
    text: price(result[key]),
    note: `± ${result.standardErrors[key].toPrecision(2)} ${trade.currency}/unit`,
  })
  const { riskCapital } = trade.metrics!
  const error = positionAmount(trade, result.standardErrors[`${trade.side}RiskCapital`])
  return [
    perUnit('Buyer’s bound', 'buyerBound'),
    perUnit('Average hedging cost', 'averageHedgingCost'),
    perUnit('Seller’s bound', 'sellerBound'),
    {
      label: `Capital at ${level(job.settings.confidence)}`,
      value: riskCapital.amount,
      text: money(riskCapital),
      note: `± ${moneyWithCurrency(error)}`,
    },
  ]
}

function termsOf({ trade, study }: TradeReport): [string, string][] {
  const { terms, underlyings, assetNames, hedging, listing } = trade
  const shown = products[terms.kind].terms.map(({ key, label, input }) => [
    label,
    input === 'ratio' && terms[key] !== undefined ? level(Number(terms[key])) : terms[key],
  ])
  const given = { ...Object.fromEntries(shown), ...hedging }
  const listed = Object.entries({
    reference: trade.reference,
    product: productName(terms),
    underlyings: assetNames.join(' / '),
    initialLevels: underlyings.flatMap(({ initialLevel }) => initialLevel ?? []),
    expiry: trade.expiry,
    currency: trade.currency,
    settlement: study.job.product.settlement,
    ...given,
    root: listing?.root,
    settlesOn: listing?.settlesOn,
    delivery: listing?.delivery,
    multiplier: listing?.multiplier,
    hedged: hedgeInterval(trade.hedgeEverySteps, study.job.market.stepsPerYear),
    counterparty: trade.counterparty,
    note: trade.note,
  })
  return listed
    .map(([key, value]): [string, string] => [
      /^[a-z]/.test(key) ? headingOf(key) : key,
      [value ?? []].flat().join(' / '),
    ])
    .filter(([, text]) => text)
}

/** A boundary with at most this many dates, such as the eves of dividends, is also given in words. */
const LISTED_DATES = 6

/** The premium, today's decision and the boundary, for a trade that may end early by choice. */
function exerciseSections({ trade, study, markets }: TradeReport): Section[] {
  const { exercise, earlyExercisePremium } = study.result
  if (!exercise) return []
  const right = exercise.by === 'holder' ? 'The holder’s right to exercise early' : 'The issuer’s right to call'
  const worth = `${right} changes the cost by ${price(earlyExercisePremium)} ${trade.currency} a unit.`
  const calendar = calendarOf(markets, assetIdsOf(trade))
  const { stepsPerYear } = study.job.market
  const points = exercise.boundary.map(
    ({ step, spot }) => `${price(spot)} on ${calendar.addSteps(study.valuationDate, step, stepsPerYear)}`,
  )
  const boundary: Block[] =
    points.length > 0
      ? [{ kind: 'chart', option: boundaryChart(palettes.light, study, { calendar }), height: 170 }]
      : [remark('There is no boundary to chart, because ending early is the better choice on no simulated path.')]
  if (points.length > 0 && points.length <= LISTED_DATES)
    boundary.push(remark(`The boundary is ${points.join(', ')}. On other dates it is better to run on.`))
  return [
    {
      title: 'Early exercise',
      blocks: [{ kind: 'text', text: `${worth} ${exerciseSummary(study, trade.side)}` }, ...boundary],
    },
  ]
}

export function tradeDocument(report: TradeReport): ReportDocument {
  const { trade, study, life } = report
  const [{ side, currency }, { job }, palette] = [trade, study, palettes.light]
  const chart = (option: Extract<Block, { kind: 'chart' }>['option'], height: number): Block => ({
    kind: 'chart',
    option,
    height,
  })
  const warnings = warningSections(report.warnings)
  const ownInterval = [{ ...study.result, hedgeEverySteps: job.settings.hedgeEverySteps }]
  const isRestated = !isDeepStrictEqual(
    [trade.terms, trade.underlyings],
    [trade.booked.terms, trade.booked.underlyings],
  )
  const { simplerHedge } = trade.metrics!
  const [measure] = measuresFor(trade.assetNames)
  return {
    title: `Trade ${trade.id}: ${trade.title}`,
    stamp: `${report.bookName} · ${stampOf(study.valuationDate, job.settings, report.engineVersion)}`,
    summary: [
      {
        blocks: [
          { kind: 'text', text: lead(report) },
          { kind: 'figures', figures: keyFigures(report) },
          ...(study.result.exercise?.today
            ? [{ kind: 'warnings' as const, warnings: [exerciseSummary(study, side)] }]
            : []),
          ...(simplerHedge ? [remark(simplerHedgeAdvice(simplerHedge, trade))] : []),
        ],
      },
      {
        title: 'Range of pricing',
        blocks: [
          chart(rangeByInterval(palette, ownInterval, trade, { currency, stepsPerYear: job.market.stepsPerYear }), 125),
        ],
      },
      {
        title: 'Residual P&L after hedging',
        blocks: [
          chart(fittedDistribution(palette, study, { side, logScale: true, currency }), 170),
          remark(WHICH_PATHS),
        ],
      },
      ...tabled('Today’s hedge', hedgeRowFields, hedgeRows(study, trade)),
      ...warnings.first,
    ],
    details: [
      ...tabled(
        'Terms',
        [
          textField<[string, string]>('Term', ([name]) => name),
          textField<[string, string]>(isRestated ? 'In today’s shares' : 'As booked', ([, text]) => text),
        ],
        termsOf(report),
        remark(payoffDescription(trade.terms)),
      ),
      ...exerciseSections(report),
      ...tabled('Figures', resultFields(study, trade), resultRows(study)),
      {
        title: 'Asset moves on the losing paths',
        blocks: [chart(fittedScatter(palette, study, { measure, side, currency }), 220)],
      },
      ...(life.fixings.dates.length > 1
        ? [
            {
              title: 'Fixings so far',
              blocks: [chart(fixingsChart(palette, life, trade.assetNames, levelsOf(trade.terms)), 180)],
            },
          ]
        : []),
      ...tabled('Payments so far', paymentFields(trade), life.payments),
      ...basisSections(report.basis),
      ...tabled('Audit trail', auditFields, report.audit),
      ...warnings.all,
    ],
  }
}
