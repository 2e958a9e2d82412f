// node test/reference/model-risk-backtest.ts CHAINS.csv STRIKE EXPIRY: hedges 100 sold calls on each day of a history
// of chains, with no look-ahead, and compares the next day's P&L at mid prices with the predicted risk.
import { PROPOSALS } from '../../src-engine/model-risk/hedge.ts'
import { reportModelRisk } from '../../src-engine/model-risk/report.ts'
import { range, sum } from '../../src-engine/numerics/arrays.ts'
import { mean } from '../../src-engine/numerics/statistics.ts'
import { FORMULA_NAMES, formulas } from '../../src-engine/volatility/formulas/index.ts'
import { isTwoSided } from '../../src-engine/volatility/quote.ts'
import { countedChains, MAX_CHAINS } from '../../src-main/analyses/model-risk/chain-history.ts'
import { readChainFiles } from '../../src-main/command-line/chain-files.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'

/** The number of chains before the first hedge. With fewer daily changes, the estimates are flagged as imprecise. */
const LEARNING_DAYS = 15

const [file, strike, expiry] = process.argv.slice(2)
if (!expiry) {
  console.error('Usage: node test/reference/model-risk-backtest.ts CHAINS.csv STRIKE EXPIRY')
  process.exit(2)
}
const sold = { type: 'call', strike: Number(strike), expiry, units: -100 }
const { chains: all, settings } = await readChainFiles([file], {})
const calendar = new Calendar(settings)
const chains = all.filter(({ date }) => calendar.isOpen(date))
const days = range(chains.length - 1).filter(
  (day) => day >= LEARNING_DAYS && calendar.daysBetween(chains[day].date, chains[day + 1].date) === 1,
)

/** An option's mid price, on the straight line between the two nearest strikes if its own is not quoted. */
function markOf({ quotes }, option) {
  const smile = quotes.filter(
    (quote) => isTwoSided(quote) && quote.right === option.type && quote.expiry === option.expiry,
  )
  const below = smile.findLast((quote) => quote.strike <= option.strike)
  const above = smile.find((quote) => quote.strike >= option.strike)
  const [low, high] = [below, above].map(({ bid, ask }) => (bid + ask) / 2)
  return below === above ? low : low + ((high - low) * (option.strike - below.strike)) / (above.strike - below.strike)
}

/** The P&L and its predicted variance: unhedged, then under each proposal. */
function outcomesOn(day, formula) {
  const { hedge } = reportModelRisk({
    ...{ formula, curve: settings.curve, periodDays: 1, position: [sold], underlyingHeld: 0 },
    chains: countedChains(chains.slice(0, day + 1).slice(-MAX_CHAINS), calendar, [sold]),
    dividendYield: 0, // unused, as the expiry has a forward of its own
  })
  if (typeof hedge === 'string') throw new Error(`${chains[day].date}: ${hedge}`)
  const gainOf = ({ option, units }) => {
    const [before, after] = chains.slice(day, day + 2).map((chain) => (option ? markOf(chain, option) : chain.spot))
    return units * (after - before)
  }
  return [{ ...hedge.current, legs: [] }, ...hedge.proposals].map(({ legs, variance }) => ({
    pnl: sum([{ option: sold, units: sold.units }, ...legs].map(gainOf)),
    variance: variance.total,
  }))
}

const rootMean = (squares) => Math.round(Math.sqrt(mean(squares))).toLocaleString('en-US')
const line = (cells) => console.log(`| ${cells.join(' | ')} |`)

console.log(`${days.length} days from ${chains[days[0]].date} to ${chains[days.at(-1)].date}, realized / predicted:\n`)
const hedges = ['unhedged', ...PROPOSALS]
line(['formula', ...hedges])
for (const formula of FORMULA_NAMES) {
  const byDay = days.map((day) => outcomesOn(day, formula))
  const cells = hedges.map((_, k) => {
    const outcomes = byDay.map((outcomes) => outcomes[k])
    return `${rootMean(outcomes.map(({ pnl }) => pnl ** 2))} / ${rootMean(outcomes.map(({ variance }) => variance))}`
  })
  line([formulas[formula].label, ...cells])
}
