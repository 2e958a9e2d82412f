import { LIMIT_DAYS, SHORTFALL_LEVEL } from '../../src-engine/portfolio/tail-levels.ts'
import { level } from '../display/format.ts'
import type { HedgeLine } from '../domain/hedges.ts'
import type { Limits, LimitUse } from '../domain/limits.ts'
import type { Run } from '../store/runs.ts'

export interface Exposure {
  capital: number | null
  shortfall: number | null
  hedges: Pick<HedgeLine, 'name' | 'spot' | 'optimal' | 'complete'>[]
}

export function exposureOf(run: Run | undefined, hedges: HedgeLine[]): Exposure {
  const shortfall = run?.risk?.horizons.find(({ days }) => days === LIMIT_DAYS)?.expectedShortfall.value
  return { capital: run?.riskCapital ?? null, shortfall: shortfall ?? (run?.riskCapital === 0 ? 0 : null), hedges }
}

/**
 * Those that are set. The limit on hedges is shown for every asset that breaches it; or else for one whose hedge is not
 * known, as a trade on it has no fresh figures; or else for the nearest.
 */
export function limitUses(limits: Limits, { capital, shortfall, hedges }: Exposure): LimitUse[] {
  const use = (label: string, limit: number | null, used: number | null): LimitUse[] =>
    limit === null ? [] : [{ label, limit, used, breached: used !== null && used > limit }]
  const byAsset = hedges
    .flatMap(({ name, spot, optimal, complete }) =>
      use(`Hedge in ${name}`, limits.hedge, complete ? Math.abs(optimal * (spot ?? 0)) : null),
    )
    .sort((a, b) => (b.used ?? b.limit) - (a.used ?? a.limit))
  return [
    ...use('Capital', limits.capital, capital),
    ...use(`${LIMIT_DAYS}-day shortfall at ${level(SHORTFALL_LEVEL)}`, limits.shortfall, shortfall),
    ...byAsset.filter(({ breached }, i) => breached || i === 0),
  ]
}
