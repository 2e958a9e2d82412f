// Converts a seasoned trade into the option that remains of it today.
import { InputError } from '../base/input.ts'
import type { Job } from '../job/job.ts'
import { sum } from '../numerics/arrays.ts'
import { products } from '../products/index.ts'
import { afterTouch } from './claim.ts'
import type { StaticOption } from './job.ts'

export function staticOptionOf(id: number, { market, product, history }: Job): StaticOption {
  const { stepsPerYear } = market
  const [{ spot }] = market.assets
  const { tenorSteps, settlement = 'foreign', ...terms } = product
  if (settlement !== 'foreign') {
    throw new InputError(
      `Trade ${id} is a ${settlement}, which options in its asset’s own currency cannot replicate. Try an overlay.`,
    )
  }
  const years = tenorSteps / stepsPerYear
  const closes = history?.[0] ?? [spot]
  const elapsed = closes.length - 1
  const extreme = (highest: boolean) => (highest ? Math.max : Math.min)(spot, ...closes)

  switch (terms.kind) {
    case 'barrier':
    case 'double-barrier': {
      const { watchFromStep = 1, watchToStep = elapsed + tenorSteps, ...option } = terms
      const [lower, upper] =
        option.kind === 'double-barrier'
          ? [option.lowerBarrier, option.upperBarrier]
          : option.direction === 'down'
            ? [option.barrier, Infinity]
            : [0, option.barrier]
      const isBeyond = (price: number) => price <= lower || price >= upper
      const touch = closes.slice(watchFromStep, watchToStep + 1).find(isBeyond)
      if (touch)
        throw new InputError(`Trade ${id}’s barrier was touched by a close of ${touch}: ${afterTouch(option)}.`)
      if (watchToStep <= elapsed)
        throw new InputError(`Trade ${id}’s barrier is no longer monitored, so it needs no barrier hedge.`)
      // Monitoring from tomorrow's close is treated as monitoring from now, unless that would count today's spot as a
      // touch.
      const stepsToWatch = watchFromStep - elapsed
      const opensLater = stepsToWatch > 1 || (stepsToWatch === 1 && isBeyond(spot))
      const watchFromYears = opensLater ? stepsToWatch / stepsPerYear : 0
      return { ...option, years, watchFromYears, watchToYears: (watchToStep - elapsed) / stepsPerYear }
    }
    case 'ladder':
      return { ...terms, years, record: extreme(terms.right === 'call') }
    case 'lookback':
      return { ...terms, years, record: extreme((terms.right === 'call') === (terms.strike !== undefined)) }
    case 'variance-swap': {
      // The accrued variance is certain to be paid, so it is taken off the strike of a smaller swap on the remaining
      // period.
      const accrued = sum(closes.slice(1).map((close, i) => Math.log(close / closes[i]) ** 2))
      const share = tenorSteps / (elapsed + tenorSteps)
      return { ...terms, years, notional: share * terms.notional, strike: terms.strike / share - accrued / years }
    }
    default:
      throw new InputError(
        `Trade ${id} (${products[terms.kind].label}) has no static hedge. Barriers, ladders, lookbacks and variance swaps do; try an overlay.`,
      )
  }
}
