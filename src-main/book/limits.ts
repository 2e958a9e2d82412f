import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { LIMIT_DAYS, SHORTFALL_LEVEL } from '../../src-engine/portfolio/tail-levels.ts'
import { level } from '../display/format.ts'
import type { HedgeLine } from '../domain/hedges.ts'
import type { Limits, LimitUse } from '../domain/limits.ts'
import { moneyOf } from '../domain/money.ts'
import { notionalOf } from '../domain/position.ts'
import type { BookSettings } from '../domain/settings.ts'
import type { Run } from '../store/runs.ts'

/** What the limits apply to. Capital and shortfall are in the book's currency, and null where they are not known. */
export interface Exposure {
  capital: number | null
  shortfall: number | null
  hedges: Pick<HedgeLine, 'name' | 'currency' | 'exchangeRate' | 'spot' | 'optimal' | 'complete'>[]
}

export function exposureOf(run: Run | undefined, hedges: HedgeLine[]): Exposure {
  const shortfall = run?.risk?.horizons.find(({ days }) => days === LIMIT_DAYS)?.expectedShortfall.value
  return { capital: run?.riskCapital ?? null, shortfall: shortfall ?? (run?.riskCapital === 0 ? 0 : null), hedges }
}

/**
 * The use of each limit that is set. The hedge limit is listed for every asset that breaches it. If none does, it is
 * listed for an asset whose hedge is not known, or else for the asset that is closest to it.
 */
export function limitUses({ limits, currency }: BookSettings, { capital, shortfall, hedges }: Exposure): LimitUse[] {
  function use(kind: keyof Limits, label: string, used: number | null): LimitUse[] {
    const limit = limits[kind]
    if (limit === null) return []
    return [
      {
        kind,
        label,
        limit: moneyOf(limit, currency),
        used: used === null ? null : moneyOf(used, currency),
        breached: used !== null && used > limit,
      },
    ]
  }
  const byAsset = hedges
    .flatMap((line) =>
      use(
        'hedge',
        `Hedge in ${line.name}`,
        line.complete && line.exchangeRate !== null
          ? Math.abs(notionalOf(line.optimal, line.spot ?? 0, line.currency).amount) * line.exchangeRate
          : null,
      ),
    )
    .sort((a, b) => (b.used ?? b.limit).amount - (a.used ?? a.limit).amount)
  return [
    ...use('capital', 'Capital', capital),
    ...use('shortfall', `${LIMIT_DAYS}-day shortfall at ${level(SHORTFALL_LEVEL)}`, shortfall),
    ...byAsset.filter(({ breached }, i) => breached || i === 0),
  ]
}

/** A warning for each limit that is breached, or whose use is not known. */
export const limitWarnings = (uses: LimitUse[]): Warning[] =>
  uses.flatMap(({ label, breached, used }) => [
    ...warningIf(breached, 'limit-breached', `Over the limit: ${label}.`),
    ...warningIf(used === null, 'limit-unknown', `Not known against its limit: ${label}.`),
  ])
