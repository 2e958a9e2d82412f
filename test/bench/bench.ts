// npm run bench [-- --only book,ticket --numpy SCRIPT.py --quantlib SCRIPT.py]: measures every speed target.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { parseJob } from '../../src-engine/job/job.ts'
import { evenlySpaced, range } from '../../src-engine/numerics/arrays.ts'
import { fitPolicy } from '../../src-engine/ohmc/fit-policy.ts'
import { priceStrip } from '../../src-engine/screen/strip.ts'
import { price } from '../../src-engine/valuation/price.ts'
import { estimate } from '../../src-main/book/ticket.ts'
import { childProcessWorkers } from '../../src-main/compute/local/child-process.ts'
import { EnginePool } from '../../src-main/compute/local/pool.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { conditionedJob, HEADLINE, HEADLINE_FILE, MODELS, TERMS } from '../support/benchmark-jobs.ts'
import { ROOT } from '../support/cli.ts'
import { constantVol, marketOf, SPX } from '../support/jobs.ts'
import { editOneTrade, tradeOf, writeBook } from './book.ts'
import { statementsOf } from './statement.ts'
import { cpuSeconds, median, timeCall, timeHurdle, timeProcess } from './timing.ts'

const text = { type: 'string' }
const { values: flags } = parseArgs({ options: { only: text, numpy: text, quantlib: text } })
const folder = mkdtempSync(join(tmpdir(), 'hurdle-bench-'))
process.env.HURDLE_HOME = join(folder, 'home')
const TWO_GB = 2048

const atMost = (limit, x, unit) => ({ met: x <= limit, text: `${x.toPrecision(3)}${unit}, at most ${limit}` })
const atLeast = (limit, x, unit) => ({ met: x >= limit, text: `${x.toPrecision(3)}${unit}, at least ${limit}` })
const fitsMemory = ({ megabytes }) => ({ met: megabytes < TWO_GB, text: 'under 2 GB' })

/** The present section's lines. A target is given as a function of the headline job, if it depends on that. */
const lines = []
const report = (name, timed, ...targets) => lines.push({ name, timed, targets })

function print({ name, timed: { seconds, megabytes }, targets }, headline) {
  const figures = [seconds ? `${seconds.toFixed(2)} s` : '', megabytes ? `${megabytes.toFixed(0)} MB` : '']
  const verdicts = targets
    .map((target) => (typeof target === 'function' ? target(headline) : target))
    .map(({ met, text }) => `${text}: ${met ? 'met' : 'MISSED'}`)
  console.log(`${name.padEnd(44)}${figures.map((cell) => cell.padStart(10)).join('')}   ${verdicts.join('; ')}`)
}

function priced(job, settings = {}) {
  const path = join(folder, 'job.json')
  writeFileSync(path, JSON.stringify({ ...job, settings: { ...job.settings, ...settings } }))
  return timeHurdle(folder, 'price', path)
}

async function withBook(path, work) {
  const book = await BookFile.open(path)
  try {
    return await work(book)
  } finally {
    book.close()
  }
}

/** A script is run as the program that its first line names, or else by `python3`. */
function baseline(name, flag, least, ...args) {
  if (!flags[flag]) return console.log(`${name}: not timed. Pass --${flag} SCRIPT.py to time it.`)
  try {
    const interpreter = /^#!(\S+python\S*)/.exec(readFileSync(flags[flag], 'utf8'))?.[1] ?? 'python3'
    const timed = timeProcess(interpreter, [flags[flag], ...args])
    report(name, timed, (headline) => atLeast(least, timed.seconds / headline.seconds, '× ours'))
  } catch (error) {
    console.log(`${name}: not timed. ${error.message}`)
  }
}

const ofHeadline =
  (limit, { seconds }) =>
  (headline) =>
    atMost(limit, seconds / headline.seconds, '× headline')

const sections = {
  numpy: () => baseline('the same method in NumPy', 'numpy', 20, HEADLINE_FILE),
  quantlib: () => baseline('its price alone in QuantLib', 'quantlib', 30),

  /** Each pair is timed back to back, so that both see much the same machine. The median ratio is reported. */
  threads() {
    const pairs = range(7).map(() => [1, 2].map((threads) => priced(HEADLINE, { threads })))
    const [one, two] = pairs.sort((a, b) => a[0].seconds / a[1].seconds - b[0].seconds / b[1].seconds)[3]
    const identical = { met: one.stdout === two.stdout, text: 'identical results' }
    report('one thread', one, atLeast(1.7, one.seconds / two.seconds, '× two'), identical)
  },

  paths() {
    const timed = priced(HEADLINE, { paths: 10 * HEADLINE.settings.paths })
    report('ten times the paths', timed, ofHeadline(16, timed), fitsMemory(timed))
  },

  products() {
    const cases = [
      ...Object.keys(TERMS).map((kind) => [kind, 'GARCH']),
      ...Object.keys(MODELS)
        .slice(1)
        .map((model) => ['european', model]),
      ...['barrier', 'cliquet'].map((kind) => [kind, 'GARAM']),
    ]
    for (const [kind, model] of cases) {
      const timed = priced(conditionedJob(kind, model))
      report(`${kind}, ${model}`, timed, ofHeadline(3, timed))
    }
  },

  costs() {
    for (const [kind, model] of [
      ['european', 'GARCH'],
      ['barrier', 'GARCH'],
      ['cliquet', 'GARAM'],
    ]) {
      const timed = priced(conditionedJob(kind, model, 0.001))
      report(`${kind}, ${model}, with trading costs`, timed, ofHeadline(8, timed))
    }
  },

  /** Compared with the fit for one strike, excluding process start-up and the summary, which would flatter the ratio. */
  async strikes() {
    const job = parseJob(conditionedJob('european'))
    const one = await timeCall(() => fitPolicy(job))
    const strip = await timeCall(() => priceStrip(job, evenlySpaced(70, 130, 100)))
    report('100 strikes of one expiry', strip, atMost(8, strip.seconds / one.seconds, '× one'))
  },

  /** In processor time on one thread, without process start-up, which would flatter the ratio. */
  exercise() {
    const put = { right: 'put', strike: 100, tenorSteps: 252 }
    const bestOf = { kind: 'best-of', right: 'put', strikes: [100, 100], tenorSteps: 126 }
    const puts = [
      { kind: 'american', ...put },
      { kind: 'european', ...put },
    ]
    for (const [name, models, twins, hedgeEverySteps = 1] of [
      ['American put, constant volatility', [constantVol(0.2)], puts],
      ['American put, GARCH', [SPX], puts],
      ['American put, GARCH, hedged weekly', [SPX], puts, 5],
      ['American best-of put, GARCH', [SPX, SPX], [{ ...bestOf, exerciseEverySteps: 1 }, bestOf]],
      ['Bermudan best-of put, GARCH', [SPX, SPX], [{ ...bestOf, exerciseEverySteps: 21 }, bestOf]],
    ]) {
      const rest = { market: marketOf(models, 0.4), settings: { threads: 1, hedgeEverySteps } }
      const pairs = range(5).map(() => twins.map((product) => cpuSeconds(() => price({ ...rest, product }))))
      const [seconds, european] = pairs.sort((a, b) => a[0] / a[1] - b[0] / b[1])[2]
      report(name, { seconds }, atMost(2, seconds / european, '× European'))
    }
  },

  async book() {
    const path = join(folder, 'run.hurdle')
    writeBook(path)
    const before = statSync(path).size
    const whole = timeHurdle(folder, 'run', path)
    const unvalued = JSON.parse(whole.stdout).trades.filter(({ status }) => status !== 'ok')
    if (unvalued.length > 0) throw new Error(`Trade ${unvalued[0].id} was not valued. ${unvalued[0].reason}`)
    report('a book of 100 trades', whole, ofHeadline(30, whole), fitsMemory(whole))
    report('what its run adds to the file', {}, atMost(20, (statSync(path).size - before) / 2 ** 20, ' MB'))
    await withBook(path, editOneTrade)
    const again = timeHurdle(folder, 'run', path)
    report('the book after one edit', again, atMost(0.2, again.seconds / whole.seconds, '× the book'))
  },

  vanillas() {
    const path = join(folder, 'vanillas.hurdle')
    writeBook(path, ['european'])
    const whole = timeHurdle(folder, 'run', path)
    report('a book of 100 Europeans', whole, ofHeadline(30, whole), fitsMemory(whole))
  },

  statement() {
    for (const [i, [name, text]] of Object.entries(statementsOf(100_000)).entries()) {
      const [path, file] = [join(folder, `statement-${i}.hurdle`), join(folder, 'statement')]
      writeFileSync(file, text)
      BookFile.create(path, (book) => book.configure({ valuationDate: '2025-01-15' }))
      for (const label of [`100,000 fills as ${name}`, 'the same file again']) {
        const timed = timeHurdle(folder, 'import', path, file)
        report(label, timed, atMost(15, timed.seconds, ' s'), atMost(1024, timed.megabytes, ' MB'))
      }
    }
  },

  /** One-year trades hedged daily, asked of a worker that is already running. */
  async ticket() {
    const path = join(folder, 'ticket.hurdle')
    writeBook(path)
    const pool = new EnginePool(childProcessWorkers(join(ROOT, 'out/main/worker.cjs')))
    await withBook(path, async (book) => {
      const ids = ['A0', 'A5'].map((name) => book.assets.named(name).id)
      for (const kind of ['best-of', 'european', 'barrier', 'cliquet']) {
        const assetIds = ids.slice(0, kind === 'best-of' ? 2 : 1)
        const trade = tradeOf(book, { kind, assetIds, stepsLeft: 252, hedgeEverySteps: 1 })
        const timed = await timeCall(() => estimate(book, pool, trade))
        report(`the ticket's first estimate: ${kind}`, timed, ofHeadline(0.2, timed))
      }
    }).finally(() => pool.close())
  },
}

try {
  const chosen = flags.only?.split(',') ?? Object.keys(sections)
  if (!chosen.every((name) => name in sections)) throw new Error(`--only takes ${Object.keys(sections).join(', ')}.`)
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`)
  // A shared machine's speed drifts, so each section is compared with the headline job as timed just before and after it.
  const timeHeadline = () => range(3).map(() => priced(HEADLINE))
  const headlines = timeHeadline()
  for (const name of chosen) {
    await sections[name]()
    if (lines.length === 0) continue
    headlines.push(...timeHeadline())
    for (const line of lines.splice(0)) print(line, median(headlines.slice(-6)))
  }
  print({ name: 'the headline job, over the whole run', timed: median(headlines), targets: [] })
} finally {
  rmSync(folder, { recursive: true })
}
