// What is open on the valuation date. It needs no run and no market data.
import type { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { tradeNumbers } from '../../display/format.ts'
import { tradeWarnings } from '../../display/trade-warnings.ts'
import { addQuantities } from '../../domain/average-cost.ts'
import { isAboutDealings } from '../../domain/dealings.ts'
import { totalIn, type Money } from '../../domain/money.ts'
import { unmodelledWarnings } from '../../domain/unmodelled.ts'
import { lotsOnRecord } from '../../runs/holdings.ts'
import { planRun } from '../../runs/plan.ts'
import { Planner } from '../../runs/planner.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { PositionLine, PositionList, positionsInput } from './definition.ts'
import { holdingLinesOf, tradeLine, type KeyedLine } from './lines.ts'

/** A line's amounts are all in the book's currency, or in its own where they are not 0 and the book has no rate. */
const lineTotal = (amounts: Money[]): Money =>
  totalIn(amounts, (amounts.find(({ amount }) => amount !== 0) ?? amounts[0]).currency)

/** Where some lines are long and others short, the average price is that of the lines on the net side. */
function netLine(lines: KeyedLine[], withAccount: boolean): PositionLine {
  const { account, underlying, right, strike, expiry, description, currency } = lines[0]
  const quantity = lines.reduce((total, line) => addQuantities(total, line.quantity), 0)
  const open = lines.filter((line) => line.quantity * quantity > 0)
  const cost = sum(open.map((line) => line.quantity * line.averagePrice!))
  const isPriced = open.length > 0 && open.every(({ averagePrice }) => averagePrice !== null)
  const realized = lines.flatMap(({ realizedPnl }) => realizedPnl ?? [])
  return {
    ...(withAccount && { account }),
    ...{ underlying, right, strike, expiry, quantity, description, currency },
    averagePrice: isPriced ? toFigures(cost / sum(open.map((line) => line.quantity)), 14) : null,
    realizedPnl: realized.length === lines.length ? lineTotal(realized) : null,
    fees: lineTotal(lines.map(({ fees }) => fees)),
    tradeIds: lines.flatMap(({ tradeIds }) => tradeIds),
  }
}

const inOrder = (a: PositionLine, b: PositionLine): number =>
  (a.account ?? '').localeCompare(b.account ?? '') ||
  a.underlying.localeCompare(b.underlying) ||
  (a.expiry ?? '').localeCompare(b.expiry ?? '') ||
  (a.strike ?? 0) - (b.strike ?? 0) ||
  (a.right ?? '').localeCompare(b.right ?? '')

function checkAccount(account: string, tagged: { account?: string | null }[]): void {
  const known = [...new Set(tagged.flatMap((one) => one.account ?? []))].sort()
  if (known.includes(account)) return
  const others = known.length > 0 ? `Its accounts are ${known.join(', ')}.` : 'None of its trades or hedges has one.'
  throw new InputError(`The book has no account "${account}". ${others}`)
}

export function listPositions(book: BookFile, { account, byAccount }: z.output<typeof positionsInput>): PositionList {
  const { market, trades } = planRun(book)
  const { valuationDate, currency } = market.settings
  const [planner, lots, missing] = [
    new Planner(book, market),
    lotsOnRecord(book, market, trades),
    book.imports.unmodelled(),
  ]
  const all = [
    ...trades.map((planned) => tradeLine(planner, planned)),
    ...market.assets.flatMap((asset) => holdingLinesOf(planner, asset, lots.get(asset.id)!)),
  ]
  if (account !== undefined)
    checkAccount(account, [...all, ...book.hedges.accounts().map((name) => ({ account: name })), ...missing])
  const isChosen = (one: { account?: string | null }) => account === undefined || one.account === account
  const [lines, unmodelled] = [all.filter(isChosen), missing.filter(isChosen)]
  const chosen = trades.filter(({ trade }) => isChosen(trade))

  const unsettled = chosen
    .filter(({ status, trade }) => status === 'failed' && (trade.exercisedOn ?? trade.expiry) < valuationDate)
    .map(({ trade }) => trade)
  const namesOf = (some: KeyedLine[]) => [...new Set(some.map(({ underlying }) => underlying))].join(', ')
  const held = lines.filter(({ tradeIds }) => tradeIds.length === 0)
  const unpriced = held.filter(({ realizedPnl }) => realizedPnl === null)
  const unconverted = held.filter((line) => [line.realizedPnl, line.fees].some((x) => x && x.currency !== currency))
  return {
    valuationDate,
    positions: groupsOf(lines, (line) => (byAccount ? `${line.key}|${line.account ?? ''}` : line.key))
      .map((same) => netLine(same, Boolean(byAccount) || account !== undefined))
      .filter(({ quantity }) => quantity !== 0)
      .sort(inOrder),
    realizedPnl: totalIn(
      lines.flatMap(({ realizedPnl }) => realizedPnl ?? []),
      currency,
    ),
    fees: totalIn(
      lines.map(({ fees }) => fees),
      currency,
    ),
    unmodelled,
    warnings: [
      ...unmodelledWarnings(unmodelled),
      ...warningIf(
        unsettled.length > 0,
        'settlement-unknown',
        `The book cannot settle ${tradeNumbers(unsettled)}, so the P&L of that and any shares delivered are left out. Run the book to see what is missing.`,
      ),
      ...warningIf(
        unpriced.length > 0,
        'holding-unpriced',
        `A hedge in ${namesOf(unpriced)} has neither a price nor a close, so the average price and realized P&L are not known.`,
      ),
      ...warningIf(
        unconverted.length > 0,
        'holding-without-rate',
        `There is no exchange rate for ${namesOf(unconverted)}, so the realized P&L and fees are in the asset's own currency, and are left out of the totals.`,
      ),
      ...tradeWarnings(
        chosen.map(({ trade, standing }) => ({ id: trade.id, warnings: standing.warnings.filter(isAboutDealings) })),
      ),
    ],
  }
}
