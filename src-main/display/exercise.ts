// Early exercise, as the window and the reports show it.
import type { EChartsOption } from 'echarts'
import type { Side } from '../../src-engine/base/side.ts'
import { contractLevels } from '../../src-engine/job/settlement.ts'
import type { ExerciseResult, PriceResult } from '../../src-engine/valuation/result.ts'
import type { Calendar } from '../domain/calendar.ts'
import type { ExerciseLine } from '../domain/exercise.ts'
import { isRebased, type Trade } from '../domain/trade.ts'
import type { TradeValuation } from '../domain/valuation.ts'
import { digitsFor, fixed, percent, price } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, marker, markers, type Palette } from './style.ts'

type Action = ExerciseLine['action']

/** What an early end is to our side. The seller of a note is its issuer. */
export const exerciseAction = (by: ExerciseResult['by'], side: Side): Action =>
  by === 'holder' ? (side === 'buyer' ? 'exercise' : 'assigned') : side === 'seller' ? 'call' : 'called'

/** Whether we buy the underlying when a physically settled option is exercised. */
export const buysOnDelivery = ({ terms, side }: Pick<Trade, 'terms' | 'side'>): boolean =>
  (terms.right === 'call') === (side === 'buyer')

/** For each action: today's advice, and the name of the event once it has happened. */
export const EXERCISE_WORDS: Record<Action, { advice: string; event: string }> = {
  exercise: { advice: 'Exercise today', event: 'exercise' },
  assigned: { advice: 'Expect assignment today', event: 'assignment' },
  call: { advice: 'Call today', event: 'call' },
  called: { advice: 'Expect a call today', event: 'call' },
}

/** The early-exercise premium, to one more decimal than the value that it is a part of. */
export const premiumText = ({ earlyExercisePremium, averageHedgingCost }: PriceResult): string =>
  fixed(earlyExercisePremium, Math.min(digitsFor(earlyExercisePremium ?? 0), digitsFor(averageHedgingCost) + 1))

/** Today's decision and the chance of a later one, in sentences. It is empty if the contract cannot end early. */
export function exerciseSummary({ result: { exercise } }: TradeValuation, side: Side): string {
  if (!exercise) return ''
  const { by, today, nextStep, exerciseValue, continuationValue, probability } = exercise
  const [doing, done] = by === 'holder' ? ['Exercising', 'exercised'] : ['Calling', 'called']
  const choice = `${doing} ${by === 'holder' ? 'pays' : 'costs'} ${price(exerciseValue)} a unit, against a value of ${price(continuationValue)} if it runs on.`
  if (today) return `${EXERCISE_WORDS[exerciseAction(by, side)].advice}. ${choice}`
  if (nextStep === null) return `The contract can no longer be ${done} before expiry.`
  const now =
    nextStep === 0
      ? `It should not be ${done} today.${exerciseValue > 0 ? ` ${choice}` : ''}`
      : `It cannot be ${done} today.`
  return `${now} It is ${done} before expiry on ${percent(probability, 0)} of paths.`
}

/** The first asset's price at which exercise begins, on each date that has one, beside today's spot and the strike. */
export function boundaryChart(
  palette: Palette,
  { job, result, valuationDate }: TradeValuation,
  { calendar }: { calendar: Calendar; currency?: string },
): EChartsOption {
  const { product, market } = job
  const boundary = new Map(result.exercise?.boundary.map(({ step, spot }) => [step, spot]))
  const dates = Array.from({ length: product.tenorSteps + 1 }, (_, step) =>
    calendar.addSteps(valuationDate, step, market.stepsPerYear),
  )
  const [spot] = contractLevels(job)
  const strike = product.kind === 'american' ? [product.strike] : []
  const name = result.exercise?.by === 'issuer' ? 'Call boundary' : 'Exercise boundary'
  // A date with no neighbour, such as a Bermudan date or the eve of a dividend, has no line to show it.
  const points = dates.map((_, step) => ({
    value: boundary.get(step) ?? null,
    symbolSize: boundary.has(step - 1) || boundary.has(step + 1) ? 0 : 9,
  }))
  const levels = [
    marker({ yAxis: spot }, `Spot ${price(spot)}`, palette.text, {
      position: `insideStart${spot < strike[0] ? 'Bottom' : 'Top'}`,
    }),
    ...strike.map((yAxis) =>
      marker({ yAxis }, `Strike ${price(yAxis)}`, palette.muted, {
        position: `insideEnd${spot < yAxis ? 'Top' : 'Bottom'}`,
      }),
    ),
  ]
  const unit = isRebased(product.kind) ? ' (% of initial)' : ''
  return {
    ...frame(palette),
    grid: { left: 66, right: 40, top: 30, bottom: 28 },
    legend: { ...frame(palette).legend, data: [name] },
    tooltip: axisTooltip(palette, price),
    xAxis: categoryAxis(palette, '', dates, { boundaryGap: false }),
    yAxis: axis(palette, market.assets[0].name + unit, { nameGap: 50, boundaryGap: ['5%', '5%'] }),
    series: [
      line(name, palette.accent, points, {
        showSymbol: true,
        showAllSymbol: true,
        symbol: 'circle',
        lineStyle: { width: 2 },
      }),
      // Invisible points extend the axis to include the spot and the strike.
      line(
        '',
        'transparent',
        [spot, ...strike].map((level) => [0, level]),
        { silent: true, tooltip: { show: false }, markLine: markers(levels) },
      ),
    ],
  }
}
