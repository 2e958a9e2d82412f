import type { CountedChain, PositionOption } from '../../../src-engine/model-risk/report.ts'
import type { Chain } from '../../../src-engine/volatility/quote.ts'
import type { Calendar } from '../../domain/calendar.ts'

/** The number of latest chains that the estimates use: a quarter of daily ones. */
export const MAX_CHAINS = 64

/** Counts, in trading days, each chain's date and its time to every expiry that is quoted or in the position. */
export function countedChains(chains: Chain[], calendar: Calendar, position: PositionOption[]): CountedChain[] {
  return chains.map((chain) => {
    const expiries = new Set([...chain.quotes, ...position].map(({ expiry }) => expiry))
    return {
      ...chain,
      day: calendar.daysBetween(chains[0].date, chain.date),
      daysTo: Object.fromEntries([...expiries].map((expiry) => [expiry, calendar.daysBetween(chain.date, expiry)])),
    }
  })
}

/** A call or a put that is added to the position by hand has the style of the chain's options. */
export const asListed = (claims: PositionOption[], american: boolean): PositionOption[] =>
  claims.map((claim) => (american && !claim.type.startsWith('digital') ? { ...claim, american } : claim))
