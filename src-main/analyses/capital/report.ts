import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { LIMIT_DAYS, SHORTFALL_LEVEL, VAR_LEVEL } from '../../../src-engine/portfolio/tail-levels.ts'
import { bookPathPanes } from '../../display/book-path.ts'
import { remark, tabled, type KeyFigure } from '../../display/document.ts'
import { count, level, money, moneyWithCurrency, percent } from '../../display/format.ts'
import { palettes } from '../../display/style.ts'
import { outcomeFields } from '../../display/trade-fields.ts'
import type { Money } from '../../domain/money.ts'
import { totalPnl, type BookPath } from '../../domain/run.ts'
import type { ReportPart } from '../define.ts'
import { bookDistribution } from './charts.ts'
import type { Allocation, Grouping, MoneyEstimate, RiskReport } from './definition.ts'
import { allocationBy, allocationFields, horizonFields, worstFields } from './tables.ts'

export interface CapitalSection {
  risk: RiskReport
  worstPath: BookPath
  allocations: { by: Grouping; groups: Allocation[] }[]
}

/** The rows that each table shows at most. */
const SHOWN = { contributors: 4, worstPaths: 10, losers: 5 }
const GROUP_CAPITAL =
  'A group’s standalone capital is what its trades would need as a book of their own. A trade on several assets is in the group of each, and its allocation is split equally between them.'

function keyFigures(risk: RiskReport): KeyFigure[] {
  const { riskCapital, standaloneCapital, diversificationBenefit } = risk
  const { valueAtRisk, expectedShortfall } = risk.horizons.find(({ days }) => days === LIMIT_DAYS)!
  const keyFigure = (label: string, value: Money, note: string) => ({
    label,
    value: value.amount,
    text: money(value),
    note,
  })
  const withError = (label: string, { value, error }: MoneyEstimate) =>
    keyFigure(label, value, `± ${moneyWithCurrency(error)}`)
  return [
    withError(`Capital at ${level(risk.settings.confidence)}`, { value: riskCapital, error: risk.standardError }),
    keyFigure(
      'Diversification benefit',
      diversificationBenefit,
      diversificationBenefit.amount > 0
        ? `${percent(1 - riskCapital.amount / standaloneCapital.amount, 0)} of ${moneyWithCurrency(standaloneCapital)}`
        : `None: standalone, ${moneyWithCurrency(standaloneCapital)}`,
    ),
    withError(`${LIMIT_DAYS}-day VaR at ${level(VAR_LEVEL)}`, valueAtRisk),
    withError(`${LIMIT_DAYS}-day shortfall at ${level(SHORTFALL_LEVEL)}`, expectedShortfall),
  ]
}

export function capitalPart({ risk, worstPath, allocations }: CapitalSection): ReportPart {
  const losers = worstPath.trades.filter((trade) => totalPnl(trade).amount < 0).slice(0, SHOWN.losers)
  return {
    summary: [
      {
        blocks: [
          { kind: 'figures', figures: keyFigures(risk) },
          { kind: 'chart', option: bookDistribution(palettes.light, risk, risk.horizons[0]), height: 170 },
        ],
      },
      ...tabled(
        'Largest shares of the capital',
        allocationFields('trade', risk.riskCapital),
        allocationBy(risk, 'trade').slice(0, SHOWN.contributors),
      ),
    ],
    details: [
      ...tabled(
        'Risk by horizon',
        horizonFields,
        risk.horizons,
        remark(
          `Residual P&L, with every trade hedged by its own policy on the same ${count(risk.sampledPaths ?? risk.settings.paths)} out-of-sample paths. The chance of losing the capital is that allowed to a single trade with ${count(TRADING_DAYS_PER_YEAR * risk.years)} trading days to expiry.`,
        ),
        ...risk.horizonNotes.map(({ message }) => remark(message)),
      ),
      ...allocations
        .filter(({ by, groups }) => (by !== 'currency' && by !== 'account') || groups.length > 1)
        .flatMap(({ by, groups }) =>
          tabled(
            `Capital by ${by}`,
            allocationFields(by, risk.riskCapital),
            groups,
            ...(by === 'asset' ? [remark(GROUP_CAPITAL)] : []),
          ),
        ),
      ...tabled('Worst paths', worstFields(risk), risk.worst.slice(0, SHOWN.worstPaths)),
      {
        title: `The worst path, number ${risk.worst[0].path}`,
        blocks: [{ kind: 'chart', option: bookPathPanes(palettes.light, worstPath), height: 230 }],
      },
      ...tabled('Losses on the worst path', outcomeFields, losers),
    ],
  }
}
