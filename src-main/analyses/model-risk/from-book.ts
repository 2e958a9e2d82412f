import type { z } from 'zod'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import type { PositionOption } from '../../../src-engine/model-risk/report.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import type { OptionType } from '../../../src-engine/volatility/instruments.ts'
import type { Chain } from '../../../src-engine/volatility/quote.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { tradeNumbers } from '../../display/format.ts'
import { Calendar } from '../../domain/calendar.ts'
import { pricingCurrency, unitsSold } from '../../domain/position.ts'
import { staleChain } from '../../domain/stale-inputs.ts'
import type { Trade } from '../../domain/trade.ts'
import { chosenChain } from '../../market-data/chains.ts'
import { planRun } from '../../runs/plan.ts'
import type { BookFile } from '../../store/book-file.ts'
import { countedChains, MAX_CHAINS } from './chain-history.ts'
import type { BookModelRisk, modelRiskInput } from './definition.ts'

/** A European or digital trade as an option of the position. Any other product gives an empty list. */
function asPositionOption(trade: Trade): PositionOption[] {
  const { id, terms, expiry } = trade
  if (terms.kind !== 'european' && terms.kind !== 'digital') return []
  const type = (terms.kind === 'digital' ? `digital-${terms.right}` : terms.right) as OptionType
  // The engine's digital pays 1, so one that pays more counts as that many units.
  const units = -unitsSold(trade) * Number(terms.payout ?? 1)
  return [{ tradeId: id, type, strike: Number(terms.strike), expiry, units }]
}

/** The model risk of a book's options and holdings on one asset, from that asset's chains. */
export async function modelRiskInBook(
  book: BookFile,
  runner: TaskRunner,
  { assetId, date, claims, ...choices }: z.output<typeof modelRiskInput>,
  options?: TaskOptions,
): Promise<BookModelRisk> {
  const today = chosenChain(book, { assetId, date })
  const [settings, { valuationDate }] = [book.settingsOn(today.date), book.settings]
  const { name, dividendYield, fundingSpread } = book.assets.get(assetId)
  const days = book.chains.dates(assetId).filter((day) => day <= today.date)
  const chains = days.slice(-MAX_CHAINS).map((day): Chain => {
    const chain = book.chains.latest(assetId, day)!
    return { ...chain, spot: chain.spot ?? book.assets.history(assetId, day, day).closes[0] ?? null }
  })

  const trades = planRun(book)
    .trades.filter(({ status }) => status !== 'ended')
    .map(({ trade }) => trade)
    .filter(({ expiry, underlyings }) => expiry > valuationDate && underlyings.some((one) => one.assetId === assetId))
  const position = [...trades.flatMap(asPositionOption), ...claims]
  const held = book.hedges.all().filter((hedge) => hedge.assetId === assetId && hedge.date <= valuationDate)
  const others = trades.filter((trade) => asPositionOption(trade).length === 0)

  const report = await runner.run(
    'reportModelRisk',
    {
      ...choices,
      asset: name,
      chains: countedChains(chains, new Calendar(settings), position),
      mayUseEarlierChain: !date,
      curve: settings.curve,
      dividendYield: dividendYield - fundingSpread,
      underlyingHeld: choices.underlyingHeld + sum(held.map(({ quantity }) => quantity)),
      position,
    },
    options,
  )
  return {
    ...report,
    currency: pricingCurrency(settings),
    warnings: [
      ...staleChain(name, report.date, book.settings),
      ...warningIf(
        others.length > 0,
        'products-left-out',
        `The formulas price European and digital options only, which leaves out ${tradeNumbers(others)}${held.length > 0 ? '. The whole holding of the asset is still included' : ''}.`,
      ),
      ...report.warnings,
    ],
  }
}
