import type { Job } from '../job/job.ts'
import { compositeFactors, paymentFactor } from '../job/settlement.ts'
import { call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { currencyFactor, factorsOf } from '../market/factors.ts'
import type { HedgeDate } from './contract-state.ts'

/**
 * The known factors of the value and the hedges, which the basis then need not fit. With x an exchange rate relative to
 * today's, a contract's value is proportional to the x of its payments, and a hedge to that x over the x of the hedge's
 * own currency. So no exchange rate needs an axis. Every scale is 0 once the contract has ended.
 */
export class PositionScales {
  /** The scale of the value. A scale is omitted if it is 1 on every path. */
  readonly value?: Row
  /** For each factor, the scale that converts its fitted hedge to units × today's price. */
  readonly hedges: (Row | undefined)[]
  /** The exchange rate of the payments, if they are foreign. */
  readonly paymentRate?: Row
  /** Returns the calls that fill in the scales on a date, after `live` is filled in. */
  readonly compute: (date: HedgeDate) => Call[]

  /** `live` is omitted if the contract cannot end early. A `scaleFree` hedge in the asset is fitted as an amount. */
  constructor(space: Workspace, job: Job, scaleFree: boolean, live?: Row) {
    const { market } = job
    const [payment, composite] = [paymentFactor(job), compositeFactors(job)]
    const steps: ((date: HedgeDate) => Call[])[] = []
    function times(scale: Row | undefined, fill: (out: Row, date: HedgeDate) => Call): Row {
      const out = space.row()
      steps.push((date) => [fill(out, date), ...(scale ? [call('multiply', out, out, scale)] : [])])
      return out
    }
    const paid = (scale?: Row) =>
      payment === undefined ? scale : times(scale, (out, { spots }) => copy(out, spots[payment]))

    this.paymentRate = paid()
    this.value = live ? paid(live) : this.paymentRate
    this.hedges = factorsOf(market).map(({ currency }, m) => {
      const isAsset = m < market.assets.length
      // A composite's shares depend on the price in home money only.
      const own = !isAsset ? m : composite[m] === undefined ? currencyFactor(market, currency) : undefined
      const converted =
        own === payment
          ? live
          : own === undefined
            ? this.value
            : times(this.value, (out, { spots }) => call('reciprocal', out, spots[own]))
      return scaleFree && isAsset
        ? times(converted, (out, { levels }) => call('reciprocal', out, levels[0]))
        : converted
    })
    this.compute = (date) => steps.flatMap((step) => step(date))
  }
}
