// Messages for a trade on which a simpler hedge needs less capital than the optimal hedge.
import { warning, warningIf, withSubject, type Warning } from '../../src-engine/base/warnings.ts'
import type { SimplerHedge, TailHedge } from '../../src-engine/valuation/result.ts'
import { SIMPLER_HEDGE_NAMES } from '../../src-engine/valuation/simpler-hedge.ts'
import { positionAmount, type Position } from '../domain/position.ts'
import { money, stepsName, tradeNumbers } from './format.ts'

/** "With no hedge the trade needs less capital: 3,580 ± 20 USD, against 8,270 with the optimal hedge." */
export function simplerHedgeNote(simpler: SimplerHedge, position: Position): string {
  const [less, error, more] = [simpler.riskCapital, simpler.standardError, simpler.optimalCapital].map((perUnit) =>
    money(positionAmount(position, perUnit)),
  )
  return `With ${SIMPLER_HEDGE_NAMES[simpler.hedge]} the trade needs less capital: ${less} ± ${error} ${positionAmount(position, 0).currency}, against ${more} with the optimal hedge.`
}

/** The short form for a table cell: "No hedge: 3,580". */
export const simplerHedgeBrief = ({ hedge, riskCapital }: SimplerHedge, position: Position): string =>
  `${hedge === 'noHedge' ? 'No hedge' : 'Delta'}: ${money(positionAmount(position, riskCapital))}`

/** "the tail objective, hedged every 21 trading days". The interval is omitted if the trade already uses it. */
export const tailHedgeName = ({ hedgeEverySteps }: TailHedge, ownInterval: number, stepsPerYear: number): string =>
  `the tail objective${hedgeEverySteps === ownInterval ? '' : `, hedged every ${hedgeEverySteps} ${stepsName(stepsPerYear)}`}`

/** The note for a report or a command, which has no button. It names the trade file's columns that apply the suggestion. */
export function simplerHedgeAdvice(simpler: SimplerHedge, position: Position): string {
  const { tailHedge } = simpler
  const suggestion = tailHedge
    ? ` To try the tail objective, import the trade with “Objective” set to ${tailHedge.objective} and “Hedge every steps” to ${tailHedge.hedgeEverySteps}, or open it in the window.`
    : ''
  return simplerHedgeNote(simpler, position) + suggestion
}

const MAX_ADVISED = 5

/** A warning for each of the trades that would save the most capital, and one that lists the rest. */
export function simplerHedgeWarnings(
  trades: { id: number; position: Position; simpler?: SimplerHedge | null }[],
): Warning[] {
  const savings = trades
    .flatMap(({ id, position, simpler }) => {
      if (!simpler) return []
      return { id, position, simpler, saving: positionAmount(position, simpler.optimalCapital - simpler.riskCapital) }
    })
    .sort((a, b) => b.saving.amount - a.saving.amount)
  const rest = savings.slice(MAX_ADVISED)
  return [
    ...savings
      .slice(0, MAX_ADVISED)
      .map(({ id, position, simpler }) =>
        withSubject(`Trade ${id}`, warning('simpler-hedge', simplerHedgeAdvice(simpler, position))),
      ),
    ...warningIf(
      rest.length > 0,
      'simpler-hedge',
      `A simpler hedge also needs less capital for ${tradeNumbers(rest)}.`,
    ),
  ]
}
