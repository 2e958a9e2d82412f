import { InputError } from '../base/input.ts'
import type { Job } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { discountAtStep } from '../market/carry.ts'
import { homePrices } from '../market/factors.ts'
import { range } from '../numerics/arrays.ts'
import { deltaPolicy } from '../ohmc/delta-policy.ts'
import { followPolicy, type Hedger } from '../ohmc/hedger.ts'
import type { Policy } from '../ohmc/policy.ts'

/**
 * A policy's value and hedge functions on one date. The state may have a dozen variables, so the functions are
 * evaluated at the states that a sample of the fitting paths reaches, not on a grid. Each list of values has one entry
 * per path.
 */
export interface HedgeProfile {
  step: number
  /** The sampled paths on which the contract is still alive. */
  paths: number[]
  /** The fraction of the sampled paths on which the contract is still alive. */
  aliveShare: number
  /** The state variables: the spots first, and then any others that the hedge depends on. */
  variables: { name: string; unit: 'price' | 'volatility' | 'own'; values: number[] }[]
  /** The name of the first axis of the basis, if it is one of the product's state variables. */
  leading?: string
  /** The contract's value per unit on that date, not discounted to today. */
  values: number[]
  /** The units that this side holds of each asset, and then of each currency, as [factor][path]. */
  hedgeRatios: number[][]
  /** The units of the first asset in the Black-Scholes delta hedge, or null if the product has no closed form. */
  deltas: number[] | null
}

const SAMPLED_PATHS = 1000

/**
 * Evaluates a policy's value and hedge on one date, at the states that 1,000 of the fitting paths reach.
 *
 * @param job The job that the policy was fitted for, as returned by `parseJob`.
 * @param policy The seller's or the buyer's policy, from `fitPolicy`.
 * @param step A hedge date, in steps from today: a multiple of `settings.hedgeEverySteps` before expiry.
 * @throws {InputError} If `step` is not a hedge date.
 * @example
 * const job = parseJob(input)
 * const { variables, hedgeRatios } = hedgeProfile(job, fitPolicy(job).seller.policy, 10)
 * console.log(variables[0].values[0], hedgeRatios[0][0]) // on step 10 of one path: the spot, and the units held
 */
export function hedgeProfile(job: Job, policy: Policy, step: number): HedgeProfile {
  const { assets, currencies = [] } = job.market
  const [levels, prices] = [contractLevels(job), homePrices(job.market)]
  const dates = policy.layout.steps.slice(0, -1)
  if (!dates.includes(step)) {
    throw InputError.at(
      'step',
      `must be a hedge date: a multiple of ${job.settings.hedgeEverySteps} from 0 to ${dates.at(-1)}`,
    )
  }
  const atStep = <T>(followed: Policy, read: (hedger: Hedger) => T) =>
    followPolicy(job, followed, { paths: SAMPLED_PATHS, stream: 'fitting', lastStep: step }, read)

  const profile = atStep(policy, ({ state, holdings, contractState }) => {
    const paths = range(SAMPLED_PATHS).filter((path) => contractState.endsAt[path] > step)
    const read = (row: Float32Array, scale = 1) => paths.map((path) => scale * row[path])
    const variables: HedgeProfile['variables'] = [
      ...assets.map(({ name }, m) => ({ name, unit: 'price' as const, values: read(state.levels[m], levels[m]) })),
      ...Object.entries(state.own).map(([name, row]) => ({ name, unit: 'own' as const, values: read(row) })),
      ...currencies.map(({ name, spot }, k) => ({
        name,
        unit: 'own' as const,
        values: read(state.spots[assets.length + k], spot),
      })),
      ...assets.flatMap(({ name, model }, m) =>
        m in state.volatilities
          ? [
              {
                name: `${name} volatility`,
                unit: 'volatility' as const,
                values: read(state.volatilities[m], model.vol),
              },
            ]
          : [],
      ),
    ]
    const values = read(holdings.value, policy.sign / discountAtStep(job.market, step))
    const [{ variable: first }] = policy.layout.axes
    return {
      step,
      paths,
      aliveShare: paths.length / SAMPLED_PATHS,
      leading: first.kind === 'own' ? first.name : undefined,
      variables,
      values,
      hedgeRatios: prices.map((price, m) => read(holdings.hedges[m]).map((amount) => amount / price)),
    }
  })
  const delta = deltaPolicy(job)
  const deltas =
    delta &&
    atStep(delta, ({ holdings }) =>
      profile.paths.map((path) => (policy.sign * holdings.hedges[0][path]) / assets[0].spot),
    )
  return { ...profile, deltas: deltas ?? null }
}
