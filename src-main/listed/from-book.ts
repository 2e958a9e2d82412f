// The screen and the model-risk hedge, on a book's own chains, models and trades.
import { InputError } from '../../src-engine/base/input.ts'
import type { OptionType } from '../../src-engine/model-risk/instruments.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import type { Input, Output } from '../api/index.ts'
import type { ChainScreen, ModelRiskReport } from '../api/listed.ts'
import type { EnginePool, TaskOptions } from '../compute/local/pool.ts'
import { tradeNumbers } from '../display/format.ts'
import { Calendar } from '../domain/calendar.ts'
import type { Chain } from '../domain/chains.ts'
import { unitsSold } from '../domain/position.ts'
import type { Trade } from '../domain/trade.ts'
import { marketState } from '../market-data/market-state.ts'
import { planRun } from '../runs/plan.ts'
import { pricingInputs } from '../runs/pricing-inputs.ts'
import type { BookFile } from '../store/book-file.ts'
import { liveExpiries, noUsableQuotes } from './expiries.ts'
import { MAX_CHAINS } from './model-risk.ts'
import { planScreen, stepWarnings } from './screen-plan.ts'

type ChainChoice = Input<'screen.expiries'>

function chosenChain(book: BookFile, { assetId, date }: ChainChoice): Chain {
  const { name } = book.assets.get(assetId)
  const upTo = date ?? book.settings.valuationDate
  const chain = book.chains.latest(assetId, upTo)
  if (chain && (!date || chain.date === date)) return chain
  throw new InputError(
    `${name} has no option chain ${date ? 'on' : 'on or before'} ${upTo}. Import one in Market data.`,
  )
}

function staleness({ settings }: BookFile, date: string): string[] {
  if (new Calendar(settings).daysBetween(date, settings.valuationDate) === 0) return []
  return [`These figures are as of the chain's date, ${date}. The book is valued on ${settings.valuationDate}.`]
}

export function expiriesInBook(book: BookFile, choice: ChainChoice): Output<'screen.expiries'> {
  const chain = chosenChain(book, choice)
  const live = liveExpiries(chain, new Calendar(book.settings), null)
  if (live.length === 0) throw noUsableQuotes(chain)
  return live.map(({ expiry, days }) => ({ expiry, days }))
}

/** On the asset's model as it stood after the last close up to the chain's date. */
export async function screenInBook(
  book: BookFile,
  pool: EnginePool,
  { expiry: wanted, hedgeEverySteps, hurdleRate, ...choice }: Input<'screen.run'>,
  options?: TaskOptions,
): Promise<ChainScreen> {
  const chain = chosenChain(book, choice)
  const state = marketState(book, chain.date)
  const { name, stepsPerYear } = book.assets.get(choice.assetId)
  const warnings = [...staleness(book, chain.date), ...stepWarnings(name, stepsPerYear)]

  const live = liveExpiries(chain, new Calendar(state.settings), state.settings.curve)
  const plan = planScreen(chain, live, wanted, ({ expiry, rate, quotes: [{ right, strike }] }) => {
    const inputs = pricingInputs(
      { ...state, settings: { ...state.settings, curve: state.settings.curve ?? { rate: rate ?? 0 } } },
      {
        terms: { kind: 'european', right, strike },
        underlyings: [{ assetId: choice.assetId }],
        expiry,
        hedgeEverySteps,
        hedging: { hurdleRate },
      },
    )
    warnings.push(...inputs.warnings)
    return inputs.job
  })
  const screen = await pool.run('screenChain', plan.expiries, options)
  return {
    asset: name,
    date: chain.date,
    ...screen,
    warnings: [...new Set([...warnings, ...plan.warnings, ...screen.warnings])],
  }
}

/** A European or a digital, as the formulas price it. */
function claimOf(trade: Trade): ModelRiskReport['position'] {
  const { id, terms, expiry } = trade
  if (terms.kind !== 'european' && terms.kind !== 'digital') return []
  const type = (terms.kind === 'digital' ? `digital-${terms.right}` : terms.right) as OptionType
  const units = -unitsSold(trade) * Number(terms.payout ?? 1)
  return [{ tradeId: id, type, strike: Number(terms.strike), expiry, units }]
}

export async function modelRiskInBook(
  book: BookFile,
  pool: EnginePool,
  { assetId, date, claims, ...choices }: Input<'modelRisk.hedge'>,
  options?: TaskOptions,
): Promise<ModelRiskReport> {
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
  const held = book.hedges.all().filter((hedge) => hedge.assetId === assetId && hedge.date <= valuationDate)
  const others = trades.filter((trade) => claimOf(trade).length === 0)
  const warnings =
    others.length > 0
      ? [
          `The formulas price European and digital options only, which leaves out ${tradeNumbers(others)}${held.length > 0 ? ', though all of the asset that is held counts' : ''}.`,
        ]
      : []
  const report = await pool.run(
    'reportModelRisk',
    {
      ...choices,
      asset: name,
      chains,
      mayGoBack: !date,
      settings,
      warnings,
      dividendYield: dividendYield - fundingSpread,
      underlyingHeld: choices.underlyingHeld + sum(held.map(({ quantity }) => quantity)),
      position: [...trades.flatMap(claimOf), ...claims],
    },
    options,
  )
  return { ...report, warnings: [...staleness(book, report.date), ...report.warnings] }
}
