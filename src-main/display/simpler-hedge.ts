// What to say where a simpler hedge needs less capital than the optimal one.
import type { SimplerHedge, TailHedge } from '../../src-engine/valuation/result.ts'
import { SIMPLER_HEDGE_NAMES } from '../../src-engine/valuation/simpler-hedge.ts'
import { money, stepsName, tradeNumbers } from './format.ts'

/** "With no hedge it needs less capital: 3,580 ± 20 USD, against 8,270 with the optimal hedge." */
export function simplerHedgeNote(simpler: SimplerHedge, quantity: number, currency: string): string {
  const [less, error, more] = [simpler.riskCapital, simpler.standardError, simpler.optimalCapital].map((amount) =>
    money(quantity * amount),
  )
  return `With ${SIMPLER_HEDGE_NAMES[simpler.hedge]} it needs less capital: ${less} ± ${error} ${currency}, against ${more} with the optimal hedge.`
}

/** For a table's cell: "No hedge: 3,580". */
export const simplerHedgeBrief = ({ hedge, riskCapital }: SimplerHedge, quantity: number): string =>
  `${hedge === 'noHedge' ? 'No hedge' : 'Delta'}: ${money(quantity * riskCapital)}`

/** "the tail objective, hedged every 21 trading days". The interval is left out if it is the trade's own. */
export const tailHedgeName = ({ hedgeEverySteps }: TailHedge, ownInterval: number, stepsPerYear: number): string =>
  `the tail objective${hedgeEverySteps === ownInterval ? '' : `, hedged every ${hedgeEverySteps} ${stepsName(stepsPerYear)}`}`

/** For a report or a command, which has no button: the same, with the columns of a file of trades that set the offer. */
export function simplerHedgeAdvice(simpler: SimplerHedge, quantity: number, currency: string): string {
  const { tailHedge } = simpler
  const offer = tailHedge
    ? ` To try the tail objective, import it with “Objective” set to ${tailHedge.objective} and “Hedge every steps” to ${tailHedge.hedgeEverySteps}, or open it in the window.`
    : ''
  return simplerHedgeNote(simpler, quantity, currency) + offer
}

const MAX_ADVISED = 5

/** A sentence for each of the trades that would save most, and one that counts the rest. */
export function simplerHedgeWarnings(
  trades: { id: number; quantity: number; simpler?: SimplerHedge | null }[],
  currency: string,
): string[] {
  const savings = trades
    .flatMap(({ id, quantity, simpler }) =>
      simpler ? { id, quantity, simpler, saving: quantity * (simpler.optimalCapital - simpler.riskCapital) } : [],
    )
    .sort((a, b) => b.saving - a.saving)
  const rest = savings.slice(MAX_ADVISED)
  return [
    ...savings
      .slice(0, MAX_ADVISED)
      .map(({ id, quantity, simpler }) => `Trade ${id}: ${simplerHedgeAdvice(simpler, quantity, currency)}`),
    ...(rest.length > 0 ? [`A simpler hedge also needs less capital for ${tradeNumbers(rest)}.`] : []),
  ]
}
