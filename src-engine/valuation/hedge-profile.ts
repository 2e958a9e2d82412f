import { InputError } from '../base/input.ts'
import type { Job } from '../job/job.ts'
import { discountAtStep } from '../market/carry.ts'
import { range } from '../numerics/arrays.ts'
import { deltaPolicy } from '../ohmc/delta-policy.ts'
import { followPolicy, type Hedger } from '../ohmc/hedger.ts'
import type { Policy } from '../ohmc/policy.ts'

/**
 * A policy's value and hedge functions on one date. A state may have a dozen variables, so the functions are given
 * where they matter: at the states that a sample of the fitting paths reaches. Every list has an entry for each path.
 */
export interface HedgeProfile {
  step: number
  /** The sampled paths on which the contract is still alive. */
  paths: number[]
  aliveShare: number
  /** The spots first, then whatever else the hedge is conditioned on. */
  variables: { name: string; unit: 'price' | 'volatility' | 'own'; values: number[] }[]
  /** The variable that the hedge depends on first, if that is not a spot. */
  leading?: string
  /** The contract's value to this side, in the money of that date. */
  values: number[]
  /** [asset][path], in this side's own units. */
  hedgeRatios: number[][]
  /** The Black-Scholes holding of the first asset, if there is one. */
  deltas: number[] | null
}

const SAMPLED_PATHS = 1000

export function hedgeProfile(job: Job, policy: Policy, step: number): HedgeProfile {
  const { assets } = job.market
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
      ...assets.map(({ name, spot }, m) => ({ name, unit: 'price' as const, values: read(state.spots[m], spot) })),
      ...Object.entries(state.own).map(([name, row]) => ({ name, unit: 'own' as const, values: read(row) })),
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
      hedgeRatios: assets.map(({ spot }, m) => read(holdings.hedges[m]).map((amount) => amount / spot)),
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
