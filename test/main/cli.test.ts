import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { choiceOf } from '../../src-engine/models/index.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { addWeekdays } from '../../src-main/domain/dates.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { expectNear, scratchFolder } from '../support/checks.ts'
import { hurdle, ROOT, startServing } from '../support/cli.ts'
import { marketOf, put, SPX } from '../support/jobs.ts'
import { LAST_DATE, simulatedCloses, writePriceFiles } from '../support/price-files.ts'

function fileWith(contents, name = 'job.json') {
  const path = join(scratchFolder(), name)
  writeFileSync(path, typeof contents === 'string' ? contents : JSON.stringify(contents))
  return path
}

describe('commands', () => {
  it.each(readdirSync(join(ROOT, 'resources/jobs')).filter((name) => !/^(static|model)-/.test(name)))(
    'price the example %s',
    (name) => {
      const { json } = hurdle('price', join(ROOT, 'resources/jobs', name))
      expect(json.buyerBound).toBeLessThan(json.averageHedgingCost)
      expect(json.sellerBound).toBeGreaterThan(json.averageHedgingCost)
      expect(json).toMatchObject({
        hedgeRatios: expect.any(Array),
        standardErrors: { sellerBoundLocal: expect.any(Number) },
      })
    },
  )

  it('inspect a file, and fit it into a model that a job accepts', () => {
    const { euro } = writePriceFiles(scratchFolder())
    expect(hurdle('inspect', euro).json).toMatchObject({
      kind: 'prices',
      series: [{ name: 'EURO50', rows: 2499, lastDate: LAST_DATE }, {}],
    })
    const { model, statistics, series } = hurdle('fit', euro, '--series', 'euro50', '--from', '2010-01-04').json
    expect(series.firstDate).toBe('2010-01-04')
    expectNear(model.vol, statistics.stdDev * Math.sqrt(252), 1e-12)
    expect(
      hurdle('price', fileWith({ market: marketOf([model]), product: put(100, 5), settings: { paths: 2000 } })).status,
    ).toBe(0)
  })

  it('sweep a job, and print its hedge on a date', () => {
    const job = fileWith({ market: marketOf([SPX]), product: put(100, 10), settings: { paths: 4000 } })
    expect(hurdle('sweep', job, '--over', 'strike', '--values', '90,-1').json.points).toMatchObject([
      { value: 90, result: {} },
      { refusal: expect.stringContaining('strike') },
    ])
    const { euro } = writePriceFiles(scratchFolder())
    expect(
      hurdle('sweep', job, '--over', 'model', '--history', `${euro}#EURO50`).json.points.filter(({ result }) => result),
    ).toHaveLength(7)
    expect(hurdle('hedge', job, '--step', '5').json).toMatchObject({
      step: 5,
      variables: [{ name: 'A0' }, { name: 'A0 volatility' }],
    })
    expect(hurdle('hedge', job, '--step', '10')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('must be a hedge date'),
    })
  })

  it('write the sample book, run it, and store the run', async () => {
    const path = join(scratchFolder(), 'sample.hurdle')
    expect(hurdle('sample', path).status).toBe(0)
    const book = await BookFile.open(path)
    onTestFinished(() => book.close())
    book.configure({ paths: 4000 })
    const { json } = hurdle('run', path)
    expect(new Set(json.trades.map(({ status }) => status))).toEqual(new Set(['ok', 'ended']))
    expectNear(sum(json.trades.map((trade) => trade.allocatedCapital)) / json.book.riskCapital, 1, 1e-9)
    expect(json.book.riskCapital).toBeLessThan(sum(json.trades.map((trade) => trade.riskCapital)))
    expect(book.runs.latest().riskCapital).toBe(json.book.riskCapital)
  })

  it('take a book from files to its hedges, risk and report', () => {
    const folder = scratchFolder()
    const on = (command, ...args) => hurdle(command, join(folder, 'desk.hurdle'), ...args).json
    const head = 'Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike'
    const trades = fileWith(
      `${head}\neuropean,Sell,100,5,${LAST_DATE},${addWeekdays(LAST_DATE, 10)},US,put,${simulatedCloses().at(-1).us}`,
      't.csv',
    )
    on('new')
    on('import', writePriceFiles(folder).us, '--as', 'US')
    on('settings', '--from', fileWith({ limits: { capital: 0.01 } }))
    on('settings', '--date', LAST_DATE, '--paths', '2000', '--from', fileWith({ limits: { hedge: 1e9 } }))
    on('refit', 'US', '--from', '2010-01-04', '--method', 'likelihood')
    expect(on('refit', '--model', 'garch').assets[0].from).toBe('2010-01-04')
    expect(on('import', trades).effects[0]).toMatchObject({ added: 1 })

    const run = on('run')
    expect(run.book.limits.map(({ breached }) => breached)).toEqual([true, false])
    expect(on('repeat').identical).toBe(true)
    const risk = on('risk')
    expect(risk.riskCapital).toBe(run.book.riskCapital)
    expectNear(on('path').pnl, risk.worst[0].pnl, 0.01 * Math.abs(risk.worst[0].pnl))
    expect(on('hedges', '--book').assets[0].order).toBeLessThan(0)
    expect(on('hedges').assets[0].order).toBe(0)
    on('report', '--out', join(folder, 'risk.csv'))
    expect(readFileSync(join(folder, 'risk.csv'), 'utf8')).toContain('European put')
  })

  it('import a statement with its price files, accept the next day’s breaks, and undo them', () => {
    const book = join(scratchFolder(), 'desk.hurdle')
    const on = (command, ...args) => hurdle(command, book, ...args)
    const quantities = () => on('positions').json.positions.map(({ quantity }) => quantity)
    const closes = fileWith('Date,Close\n2025-01-17,51\n2025-01-21,51.2', 'HistoricalData_XYZ.csv')
    on('new')
    on('settings', '--date', '2025-01-22')
    const { json, stderr } = on('import', closes, join(ROOT, 'test/fixtures/statements/schwab-transactions.csv'))
    expect(json.files).toMatchObject([{ kind: 'trades' }, { kind: 'prices', effects: [{ name: 'XYZ', added: 2 }] }])
    expect(stderr).toContain('does not model: 91282CJZ5')

    const positions = fileWith('Date,Symbol,Position,Avg Price\n2025-01-22,XYZ,450,51', 'positions.csv')
    expect(on('import', positions, '--dry-run').json.reconciliation.map(({ status }) => status)).toEqual([
      'differs',
      'gone',
    ])
    expect(quantities()).toEqual([500, -600])
    const { importId } = on('import', positions).json
    expect(quantities()).toEqual([450])
    on('audit', '--undo-import', String(importId))
    expect(quantities()).toEqual([500, -600])
  })

  it('fit a book’s asset by GJR with Student’s t at first, and keep its model afterwards', () => {
    const folder = scratchFolder()
    const on = (command, ...args) => hurdle(command, join(folder, 'desk.hurdle'), ...args).json
    const { us } = writePriceFiles(folder)
    on('new')
    on('import', us, '--as', 'US')
    expect(choiceOf(on('refit', 'US').assets[0].model)).toBe('gjr-student-t')
    expect(on('refit', '--method', 'moments').warnings[0]).toContain('GARCH(1,1) has replaced it')
    const [kept] = on('refit').assets
    expect(choiceOf(kept.model)).toBe('garch')
    expect(hurdle('fit', us).json.model.alpha).toBe(kept.model.alpha)
    expect(on('refit', '--from', addWeekdays(LAST_DATE, -300)).warnings.join()).toContain(
      'US: The history is too short',
    )
  })

  it('backtest a trade on each start’s own curve, beside Black-Scholes', () => {
    const folder = scratchFolder()
    const on = (command, ...args) => hurdle(command, join(folder, 'desk.hurdle'), ...args).json
    const trade = `european,Sell,100,5,${LAST_DATE},${addWeekdays(LAST_DATE, 30)},US,put,${simulatedCloses().at(-1).us}`
    const [first, second] = [-90, -60].map((days) => addWeekdays(LAST_DATE, days))
    on('new')
    on('import', writePriceFiles(folder).us, '--as', 'US')
    on('settings', '--date', LAST_DATE)
    on('refit', 'US')
    on(
      'import',
      fileWith(`Date,1 Mo,1 Yr\n${first},3.00,3.00\n${second},5.00,5.00`, 'c.csv'),
      '--rates',
      'zero',
      '--unit',
      'percent',
    )
    on('import', fileWith(`Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike\n${trade}`, 't.csv'))

    const out = join(folder, 'backtest.csv')
    const { starts, warnings } = on('backtest', '1', '--starts', '3', '--delta-volatility', 'realized-63', '--out', out)
    expect(starts.map(({ curveDate }) => curveDate)).toEqual([first, second, null])
    starts.forEach(({ rate }, k) => expectNear(rate, [0.03, 0.05, 0.05][k], 1e-6))
    expect(warnings.at(-1)).toContain(
      `${starts[2].start} has no discount curve of its own, so it takes the curve of ${second}`,
    )
    expect(readFileSync(out, 'utf8')).toMatch(
      new RegExp(`P&L at 63-day[^]*${starts[0].deltaPnl}[^]*Against Black-Scholes`),
    )
  })

  it.each([
    [
      () => ['price', fileWith({ market: marketOf([SPX]), product: put(-1, 5) })],
      /job\.json: product\.strike: must be above 0/,
    ],
    [() => ['price', fileWith('{ "market": ')], /job\.json: It is not valid JSON/],
    [
      () => ['price', fileWith({ market: marketOf([SPX]), product: put(90, 5), settings: { paths: 1e8 } })],
      /settings\.paths: must be at most 10000000/,
    ],
    [() => ['price', fileWith({ market: marketOf([SPX]), product: put(90, 1e4) })], /tenorSteps: must be at most 7560/],
    [
      () => ['price', fileWith({ market: marketOf([SPX]), product: put(90, 5), settings: { nodes: 65 } })],
      /nodes: must be at most 64/,
    ],
    [
      () => ['price', fileWith({ market: marketOf(Array(11).fill(SPX)), product: put(90, 5) })],
      /market\.assets: .* at most 2/,
    ],
    [
      () => ['price', fileWith({ market: marketOf([SPX]), product: put(90, 7000), settings: { paths: 1e7 } })],
      /paths × steps × assets/,
    ],
    [() => ['price', fileWith(' '.repeat(17 * 2 ** 20))], /larger than 16 MB/],
    [() => ['price', 'nowhere.json'], /nowhere\.json: There is no such file/],
    [() => ['prise', 'job.json'], /prise is not a command/],
    [() => ['price'], /missing required argument/],
    [
      () => ['inspect', fileWith('01/02/2024,5\n01/03/2024,6', 'p.csv')],
      /p\.csv: Line 1.*--date-order dmy or --date-order mdy/,
    ],
    [() => ['fit', writePriceFiles(scratchFolder()).euro], /--series: EURO50, EUROALL/],
    [() => ['fit', 'p.csv', '--from', '2020-13-01'], /--from.*must be a real date/],
    [
      () => ['fit', writePriceFiles(scratchFolder()).us, '--model', 'gjr', '--method', 'moments'],
      /GJR-GARCH can be fitted by likelihood only/,
    ],
    [() => ['sample', fileWith('keep me')], /already exists/],
    [() => ['run', fileWith('no book')], /is not a Hurdle book/],
    [() => ['nowhere.hurdle', '--browser'], /does not exist/],
  ])('refuse bad input %# with status 2 and one line', (args, message) => {
    const { status, stdout, stderr } = hurdle(...args())
    expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1])
    expect(stderr).toMatch(message)
  })
})

describe('with no Electron binary', () => {
  const statusOf = (url, options = {}, body) =>
    new Promise((resolve, reject) => {
      request(url, options, (response) => resolve(response.resume().statusCode))
        .on('error', reject)
        .end(body)
    })

  it('says so in one line, and serves the app to the holder of the token alone', async () => {
    const home = scratchFolder()
    const book = join(home, 'desk.hurdle')
    BookFile.create(book)
    // An override that points at an empty folder keeps the electron package from trying its download.
    const server = await startServing([book], { HURDLE_HOME: home, ELECTRON_OVERRIDE_DIST_PATH: scratchFolder() })
    onTestFinished(server.stop)
    const { url } = server
    const { origin, hostname } = new URL(url)
    const post = (headers, body = '{}', base = url) =>
      statusOf(`${base}call/workstation.view`, { method: 'POST', headers }, body)

    expect(hostname).toBe('127.0.0.1')
    expect([await statusOf(url), await post({ origin })]).toEqual([200, 200])
    expect([await statusOf(origin), await post({}, '{}', `${origin}/${'x'.repeat(32)}/`)]).toEqual([403, 403])
    expect([await post({ origin: 'http://elsewhere.test' }), await post({ host: 'elsewhere.test' })]).toEqual([
      403, 403,
    ])
    expect([await post({}, '{'), await post({ 'content-length': 1e9 })]).toEqual([400, 413])
    expect(await statusOf(`${url}..%2Fmain%2Fcli.cjs`)).toBe(404)
    expect(await server.stop()).toEqual({
      status: 0,
      stderr: "Electron's binary could not be fetched, so Hurdle opens in your browser instead.\n",
    })
  })
})
