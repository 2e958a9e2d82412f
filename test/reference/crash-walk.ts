// node test/reference/crash-walk.ts SP500.csv TREASURY.csv [MODEL]: a book through February 2018, a day at a time, by the
// command line alone. It prints the table in docs/risk-guide.md.
import { copyFileSync, mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { hurdle } from '../support/cli.ts'

const [prices, curves, model] = process.argv.slice(2)
const DAYS = ['01-26', '01-29', '01-30', '01-31', '02-01', '02-02', '02-05', '02-06', '02-07', '02-08', '02-09']
const DATES = DAYS.map((day) => `2018-${day}`)
const QUANTITIES = [10_000, 10_000, 500_000, 200_000]
const TRADES = `Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Initial levels,Right,Strike,Lower strike,Notional,Lookback steps,Roll steps,Knock out,Strikes,Observe every steps,Autocall level,Coupon,Coupon level,Knock in level
european,Sell,${QUANTITIES[0]},6,2018-01-26,2018-02-28,SPX,,put,2700,,,,,,,,,,,
european,Sell,${QUANTITIES[1]},22,2018-01-26,2018-02-28,SPX,,call,2900,,,,,,,,,,,
cliquet,Sell,${QUANTITIES[2]},0.3,2018-01-26,2018-07-27,SPX,,,0.9,0.8,100,5,1,Yes,,,,,,
autocallable,Sell,${QUANTITIES[3]},103,2018-01-26,2019-01-25,SPX,2872.87,,,,100,,,,100,63,1,0.02,0.8,0.7
`

const folder = mkdtempSync(join(tmpdir(), 'hurdle-walk-'))
const [book, flatBook, file] = ['walk.hurdle', 'flat.hurdle', 'input.csv'].map((name) => join(folder, name))
console.error(`The book is ${book}`)

function command(...args) {
  const { json, stderr } = hurdle(...args.map(String))
  if (!json) throw new Error(stderr)
  return json
}
function importText(into, text, ...flags) {
  writeFileSync(file, text)
  command('import', into, file, ...flags)
}
/** The book's payments so far plus the average hedging cost of those to come. */
const owedIn = ({ trades }) =>
  sum(trades.map(({ paid, perUnit }, i) => QUANTITIES[i] * (paid + (perUnit?.averageHedgingCost ?? 0))))

command('new', book)
command('import', book, prices, '--as', 'SPX')
command('import', book, curves, '--rates', 'par')
command('settings', book, '--date', DATES[0], '--calendar', 'nyse')
command('refit', book, 'SPX', '--from', '1950-01-01', ...(model ? ['--model', model] : []))
importText(book, TRADES)

const thousands = (x) => Math.round(x / 1000).toLocaleString('en-US')
const toHundreds = (x) => (x === undefined ? '' : (Math.round(x / 100) / 10 + 0).toFixed(1).replace('-', '−'))
const line = (...cells) => console.log(`| ${cells.join(' | ')} |`)
line('close', 'move', 'capital', 'standalone', 'stress', 'next run', 'replay', 'full refit', 'daily runs')
let before, replays
let pnlSoFar = 0
for (const [day, date] of DATES.entries()) {
  const yesterday = join(folder, 'yesterday.hurdle')
  copyFileSync(book, yesterday)
  const run = command('run', book, '--date', date)
  const [{ spot, optimal }] = command('hedges', book).assets
  const window = ['--from', DATES[0], '--to', DATES.at(-1)]
  replays ??= [[], ['--full']].map((flags) => command('replay', book, ...window, ...flags).marked)
  let [move, stress, nextRun] = ['']
  if (before) {
    move = `${(100 * (spot / before.spot - 1)).toFixed(1)}%`
    stress = command('stress', yesterday, '--spot', spot / before.spot - 1).stresses[0].pnl
    // A run on an unchanged close shows the day's decay, which a stress leaves out.
    copyFileSync(yesterday, flatBook)
    importText(flatBook, `Date,Close\n${date},${before.spot}\n`, '--as', 'SPX')
    const hedgePnl = before.optimal * (spot - before.spot)
    nextRun = owedIn(command('run', flatBook, '--date', date)) - owedIn(run) + hedgePnl
    pnlSoFar += owedIn(before.run) - owedIn(run) + hedgePnl
  }
  const capital = `${thousands(run.book.riskCapital)} ± ${thousands(run.book.standardError)}`
  const standalone = sum(run.trades.map(({ riskCapital }) => riskCapital))
  const pnls = [stress, nextRun, ...replays.map((marked) => marked[day]), pnlSoFar]
  line(date, move.replace('-', '−'), capital, thousands(standalone), ...pnls.map(toHundreds))
  before = { run, spot, optimal }
}
