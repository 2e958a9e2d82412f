// node test/reference/easter-2016.ts SP500.csv STOXX.txt ECB.csv TREASURY.csv SHARE.csv [PATHS]: a dollar book through
// Easter 2016, a day at a time, by the command line alone. It prints the table in docs/contracts.md, and throws if a check
// fails. SHARE.csv is a share's history with a Dividends column. It need not cover 2016: its rows are moved onto the
// NYSE's trading days, so that its last dividend but one goes ex on the day after Easter Monday.
import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { blackScholes } from '../../src-engine/numerics/black-scholes.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { hurdle } from '../support/cli.ts'

const [sp500, stoxx, ecb, treasury, share, paths = '20000'] = process.argv.slice(2)
const DATES = ['22', '23', '24', '25', '28', '29', '30'].map((day) => `2016-03-${day}`)
const [EASTER_MONDAY, EX_DATE] = DATES.slice(4)
const [PUTS, CALLS] = [1000, 20_000]

const folder = mkdtempSync(join(tmpdir(), 'hurdle-easter-'))
const [book, file, report] = ['easter.hurdle', 'input.csv', 'report.html'].map((name) => join(folder, name))
console.error(`The book is ${book}`)

function command(...args) {
  const { json, stderr } = hurdle(...args.map(String))
  if (!json) throw new Error(stderr)
  return json
}
function importText(text, ...flags) {
  writeFileSync(file, text)
  command('import', book, file, ...flags)
}

function movedShare() {
  const [headings, ...rows] = readFileSync(share, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  const [close, dividend] = ['Close', 'Dividends'].map((heading) => headings.indexOf(heading))
  const exRow = [...rows.keys()].filter((i) => Number(rows[i][dividend]) > 0).at(-2)
  const nyse = new Calendar({ calendar: 'nyse', holidays: [] })
  const moved = rows.map((row, i) => `${nyse.addDays(EX_DATE, i - exRow)},${row[close]},${row[dividend]}`)
  return ['Date,Close,Dividends', ...moved].join('\n')
}

command('new', book)
command('settings', book, '--date', DATES[0], '--calendar', 'nyse', '--currency', 'USD', '--paths', paths)
command('import', book, sp500, '--as', 'SPX')
command('import', book, stoxx, '--series', 'SX5E')
command('import', book, ecb, '--fx-base', 'EUR', '--series', 'USD')
command('import', book, treasury, '--rates', 'par')
importText(movedShare(), '--as', 'SHARE')
// The yields and the euro's interest rate are round figures for the time.
command('asset', book, 'SPX', '--dividend-yield', 0.021)
command('asset', book, 'SX5E', '--currency', 'EUR', '--calendar', 'eurex', '--dividend-yield', 0.035)
command('currency', book, 'EUR', '--rate=-0.003')
command('refit', book, 'SPX', 'SX5E', 'SHARE', '--from', '2005-01-01')
importText(`Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Initial levels,Right,Strike,Strikes,Notional,Observe every steps,Autocall level,Coupon,Coupon level,Knock in level,Settlement,Delivery
autocallable,Sell,10000,99,${DATES[0]},2017-03-22,SPX | SX5E,2049.80 | 3051.23,,,100 | 100,100,63,1,0.02,0.8,0.7,quanto,
european,Sell,${PUTS},125,${DATES[0]},2016-06-17,SX5E,,put,3000,,,,,,,,,
american,Sell,${CALLS},14,${DATES[0]},2016-04-15,SHARE,,call,45,,,,,,,,,physical
`)

const whole = (x) => (Math.round(x) + 0).toLocaleString('en-US').replace('-', '−')
const line = (...cells) => console.log(`| ${cells.join(' | ')} |`)
line('close', 'note', 'put (EUR)', 'call', 'capital (USD)', 'SX5E hedge', 'EUR hedge', 'day’s P&L', 'to do')
for (const date of DATES) {
  const run = command('run', book, '--date', date)
  assert.deepEqual(
    run.trades.filter(({ status }) => status === 'failed'),
    [],
    `a trade failed on ${date}`,
  )
  const [note, put, call] = run.trades
  const pnl = date === DATES[0] ? '' : whole(command('explain', book).total)
  assert.equal(run.exercises.length, date === EASTER_MONDAY ? 1 : 0, `the exercises of ${date}`)
  const { assets } = command('hedges', book)
  const [index, euro] = ['SX5E', 'EUR'].map((name) => assets.find((one) => one.name === name))

  // The put's capital is converted at the ECB's last rate, and its cost is near Black-Scholes at a usual volatility.
  assert.ok(Math.abs(put.riskCapital / (PUTS * put.perUnit.outOfSample.sellerRiskCapital * euro.spot) - 1) < 1e-9)
  const years = new Calendar({ calendar: 'eurex', holidays: [] }).daysBetween(date, '2016-06-17') / 252
  const [low, high] = [0.17, 0.27].map((vol) =>
    blackScholes('put', index.spot, 3000, {
      discount: Math.exp(0.003 * years),
      growth: Math.exp(-0.038 * years),
      stdDev: vol * Math.sqrt(years),
    }),
  )
  assert.ok(put.perUnit.averageHedgingCost > low && put.perUnit.averageHedgingCost < high, `the put's cost on ${date}`)

  const costs = [note, put, call].map(({ perUnit }) => perUnit?.averageHedgingCost.toFixed(2) ?? 'ended')
  const capital = `${whole(run.book.riskCapital)} ± ${whole(run.book.standardError)}`
  line(
    date,
    ...costs,
    capital,
    whole(index.optimal),
    whole(euro.optimal),
    pnl,
    run.exercises.map(({ action }) => action).join(),
  )
  if (date === EASTER_MONDAY) {
    command('report', book, '--out', report)
    assert.match(readFileSync(report, 'utf8'), /expect trade 3 to be assigned today/)
    command('exercise', book, '--record', 3)
    command('run', book)
  }
  command('hedges', book, '--book')
}
// The shares that hedged the call were delivered against it.
assert.equal(command('hedges', book).assets.find(({ name }) => name === 'SHARE')?.held ?? 0, 0)
assert.ok(command('repeat', book).identical)
console.error(`The report of Easter Monday is ${report}`)
