// Runs every command that prints JSON, on the sample book, the example jobs and the book of each format.
import { spawnSync } from 'node:child_process'
import { copyFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BIN, ROOT } from '../support/cli.ts'
import { ohlcText, simulatedCloses } from '../support/price-files.ts'

const JOB = {
  market: {
    assets: [{ name: 'stock', spot: 100, model: { kind: 'garch', mu: 0.1, vol: 0.3, alpha: 0.1, beta: 0.85 } }],
    curve: { rate: 0.04 },
  },
  product: { kind: 'european', right: 'put', strike: 95, tenorSteps: 10 },
  settings: { paths: 5000, validationPaths: 5000 },
}

const CHAIN = `Date,Expiry,Type,Strike,Bid,Ask
2016-10-04,2016-11-04,Call,1150,62,64
2016-10-04,2016-11-04,Put,1150,11,12
2016-10-04,2016-11-04,Call,1200,27,28
2016-10-04,2016-11-04,Put,1200,25,27
2016-10-04,2016-11-04,Call,1250,7,8
2016-10-04,2016-11-04,Put,1250,55,57`

const WHAT_IF = `Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike
european,Sell,2000,1.5,2024-03-15,2024-04-15,STOCK.sim,Put,95`

/** In order, as later commands depend on earlier ones. Words are separated by spaces. */
export const COMMANDS = [
  'price job.json',
  'hedge job.json --step 5',
  'sweep job.json --over hedge-interval --values 1,5',
  'overlay job.json --legs 2',
  'static-hedge barrier.json --out static.csv',
  'model-hedge model-hedge.json',
  'inspect prices.csv',
  'fit prices.csv',
  'screen chain.csv --history prices.csv --paths 3000 --out screen.csv',
  'model-risk chain.csv --formula black-scholes --theta [[0.0001]] --quote-error 0.0005 --hold -1_put_1180_2016-11-04',
  'sample sample.hurdle',
  'settings sample.hurdle --paths 2000',
  'run sample.hurdle',
  'runs sample.hurdle',
  'risk sample.hurdle --by asset',
  'path sample.hurdle --out path.csv',
  'life sample.hurdle 4',
  'explain sample.hurdle --out explain.csv',
  'stress sample.hurdle --spot -0.2 --volatility 0.5 --out stress.csv',
  'replay sample.hurdle --from 2020-03-02 --to 2020-03-04 --out replay.csv',
  'backtest sample.hurdle 13 --starts 5 --paths 2000 --out backtest.csv',
  'what-if sample.hurdle what-if.csv',
  'hedge-trade sample.hurdle 5 --out hedge-trade.csv',
  'overlay sample.hurdle --trade 13 --legs 2 --out overlay.csv',
  'basket sample.hurdle 15 --out basket.csv',
  'screen sample.hurdle --asset STOCK.sim --expiry 2024-04-19',
  'model-risk sample.hurdle --asset STOCK.sim --formula black-scholes --out model-risk.csv',
  'hedges sample.hurdle --book --out hedges.csv',
  'import sample.hurdle what-if.csv',
  'audit sample.hurdle --trade 16',
  'export sample.hurdle --out trades.csv',
  'risk format-1.hurdle',
  'run format-1.hurdle',
  'repeat format-1.hurdle',
  'stress format-1.hurdle',
  'stress format-1.hurdle --grid',
  'report format-1.hurdle --out report.csv',
  'refit format-1.hurdle B',
  'backup format-1.hurdle --list',
  'asset format-2.hurdle C',
  'currency format-2.hurdle EUR',
  'dividend format-2.hurdle C',
  'split format-2.hurdle C',
  'settlement format-2.hurdle A',
  'deliverable format-2.hurdle',
  'run format-2.hurdle',
  'hedges format-2.hurdle',
  'exercise format-2.hurdle',
  'stress format-2.hurdle --fx -0.1',
]

/** Each command's output, by its line in `COMMANDS`. An underscore there stands for a space inside one argument. */
export function runCommands(folder, bin = BIN) {
  const files = { 'job.json': JSON.stringify(JOB), 'chain.csv': CHAIN, 'what-if.csv': WHAT_IF }
  for (const [name, text] of Object.entries({ ...files, 'prices.csv': ohlcText(simulatedCloses()) }))
    writeFileSync(join(folder, name), text)
  copyFileSync(join(ROOT, 'resources/static-hedges/down-and-out-call.json'), join(folder, 'barrier.json'))
  copyFileSync(join(ROOT, 'resources/jobs/model-hedge.json'), join(folder, 'model-hedge.json'))
  for (const book of ['format-1.hurdle', 'format-2.hurdle'])
    copyFileSync(join(ROOT, 'test/fixtures', book), join(folder, book))

  const clock = join(import.meta.dirname, 'fixed-clock.cjs')
  const options = { cwd: folder, env: { ...process.env, HURDLE_HOME: join(folder, 'home') }, maxBuffer: 2 ** 28 }
  return Object.fromEntries(
    COMMANDS.map((line) => {
      const words = line.split(' ').map((word) => word.replaceAll('_', ' '))
      const { status, stdout, stderr } = spawnSync(process.execPath, ['--require', clock, bin, ...words], options)
      if (status !== 0) throw new Error(`hurdle ${line} ended with status ${status}: ${stderr}`)
      return [line, JSON.parse(stdout)]
    }),
  )
}
