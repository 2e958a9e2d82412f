import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { range, sum } from '../numerics/arrays.ts'
import { realized, type Realized } from '../numerics/realized.ts'
import type { BookJob, Position } from './joint-paths.ts'

/**
 * The hedged book along one path. Amounts are in the book's currency, discounted to today, and time is in trading days.
 */
export interface BookTrace {
  /** For each market: its assets' spots as [asset][step], relative to today's, and their realized statistics. */
  markets: ({ stepDays: number; spots: number[][] } & Realized)[]
  /** The book's P&L up to each day. */
  marked: number[]
  /** Each position's P&L at the end of the path, or at its expiry if that is earlier. */
  positions: { optionPnl: number; hedgePnl: number }[]
}

/** One unit of a position along a path. */
export interface PositionTrace {
  /**
   * The cumulative P&L on selected steps, in order. It is interpolated linearly between them, and is flat after the
   * last.
   */
  marks: [step: number, pnl: number][]
  optionPnl: number
  hedgePnl: number
}

function markAt({ marks }: PositionTrace, step: number): number {
  const at = marks.findLastIndex(([marked]) => marked <= step)
  const [from, pnl] = marks[at]
  const [to, next] = marks[at + 1] ?? [Infinity, pnl]
  return pnl + ((next - pnl) * (step - from)) / (to - from)
}

type Placed = Pick<Position, 'job' | 'market' | 'assetIndices'>

/** One market's realized statistics. Its dispersion and correlation are between assets, so they leave exchange rates out. */
export function realizedIn(positions: Placed[], index: number, spots: number[][], stepsPerYear: number): Realized {
  const own = positions.filter(({ market }) => market === index)
  const rates = new Set(own.flatMap(({ job, assetIndices }) => assetIndices.slice(job.market.assets.length)))
  const between = realized(
    spots.filter((_, m) => !rates.has(m)),
    stepsPerYear,
  )
  return { ...between, volatilities: realized(spots, stepsPerYear).volatilities }
}

/** Sums the positions' traces. `spots` is [market][asset][step], relative to today's. */
export function traceOf(
  { markets, positions }: Pick<BookJob, 'markets'> & { positions: (Placed & Pick<Position, 'quantity'>)[] },
  spots: number[][][],
  traces: PositionTrace[],
): BookTrace {
  const stepDays = markets.map(({ stepsPerYear }) => TRADING_DAYS_PER_YEAR / stepsPerYear)
  const days = Math.round(Math.max(...spots.map(([first], index) => (first.length - 1) * stepDays[index])))
  const markedOn = (day: number) =>
    sum(
      positions.map(
        ({ market, quantity }, i) => quantity * markAt(traces[i], Math.floor((day + 0.5) / stepDays[market])),
      ),
    )
  return {
    markets: markets.map(({ stepsPerYear }, index) => ({
      stepDays: stepDays[index],
      spots: spots[index],
      ...realizedIn(positions, index, spots[index], stepsPerYear),
    })),
    marked: range(days + 1).map(markedOn),
    positions: positions.map(({ quantity }, i) => ({
      optionPnl: quantity * traces[i].optionPnl,
      hedgePnl: quantity * traces[i].hedgePnl,
    })),
  }
}
