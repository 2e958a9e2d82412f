import { join } from 'node:path'
import Database from 'better-sqlite3'
import { expect, onTestFinished } from 'vitest'
import { plainWarnings } from '../../src-engine/base/warnings.ts'
import { childProcessWorkers } from '../../src-main/compute/local/child-process.ts'
import { errorOf } from '../../src-main/domain/failure.ts'
import { isMoney } from '../../src-main/domain/money.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { Workstation } from '../../src-main/workstation/workstation.ts'
import { scratchFolder } from './checks.ts'
import { ROOT } from './cli.ts'
import { LAST_DATE, ohlcText, simulatedCloses, wideText } from './price-files.ts'

/** Real workers, each kept in `started` so that a test can kill it. */
export function trackedWorkers() {
  const started = []
  const spawn = childProcessWorkers(join(ROOT, 'out/main/worker.cjs'))
  return { started, spawnWorker: (on) => started[started.push(spawn(on)) - 1] }
}

/** A value as the commands would print it: `Money` as numbers, and warnings as strings with their codes beside them. */
export function asPrinted(value) {
  const withNumbers = (part) => {
    if (isMoney(part)) return part.amount
    if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) return part
    return Array.isArray(part)
      ? part.map(withNumbers)
      : Object.fromEntries(Object.entries(part).map(([key, one]) => [key, withNumbers(one)]))
  }
  return withNumbers(plainWarnings(value))
}

/** A workstation on an empty book, driven through its API. */
export async function emptyDesk(host = {}) {
  const home = scratchFolder()
  const path = join(home, 'desk.hurdle')
  const { started, spawnWorker } = trackedWorkers()
  BookFile.create(path, (book) => book.configure({ valuationDate: LAST_DATE, paths: 5000, curve: { rate: 0.02 } }))
  const desk = {
    path,
    workers: started,
    workstation: await Workstation.start({ home, spawnWorker, ...host }, path),
    async call(name, input = {}) {
      const reply = await desk.workstation.call(name, input)
      if (!reply.ok) throw errorOf(reply)
      return asPrinted(reply.value)
    },
    view: () => desk.call('workstation.view'),
    book: async () => (await desk.view()).book,
    idle: () => expect.poll(async () => (await desk.view()).run, { timeout: 60_000 }).toBeNull(),
    async run() {
      await desk.call('run.start')
      await desk.idle()
      return desk.book()
    },
    async preview(contents, reading = {}) {
      await desk.call('import.upload', {
        fileName: 'file.csv',
        offset: 0,
        base64: Buffer.from(contents).toString('base64'),
      })
      return desk.call('import.preview', reading)
    },
    async import(text, name) {
      await desk.preview(text)
      await desk.call('import.confirm', { series: [{ index: 0, name }] })
      return (await desk.book()).assets.find((asset) => asset.name === name).id
    },
    async restart() {
      desk.workstation.close()
      desk.workstation = await Workstation.start({ home, spawnWorker, ...host })
    },
    /** Every row of the book. */
    dump() {
      const db = new Database(path, { readonly: true })
      const tables = db.prepare(`SELECT name FROM sqlite_schema WHERE type = 'table'`).pluck().all()
      const rows = JSON.stringify(tables.map((name) => db.prepare(`SELECT * FROM ${name}`).all()))
      db.close()
      return rows
    },
  }
  onTestFinished(() => desk.workstation.close())
  return desk
}

/** The same, with two fitted assets, and a best-of put on them that is not booked yet. */
export async function fittedDesk() {
  const desk = await emptyDesk()
  const closes = simulatedCloses()
  const ids = [await desk.import(ohlcText(closes), 'US'), await desk.import(wideText(closes), 'EURO')]
  for (const id of ids) await desk.call('asset.fit', { id, model: 'garch', method: 'moments' })
  const { us, euro } = closes.at(-1)
  const trade = {
    terms: { kind: 'best-of', right: 'put', strikes: [95, 95] },
    underlyings: [
      { assetId: ids[0], initialLevel: us },
      { assetId: ids[1], initialLevel: euro },
    ],
    ...{
      side: 'seller',
      quantity: 1000,
      tradedPrice: 4,
      tradeDate: LAST_DATE,
      expiry: '2017-01-04',
      hedgeEverySteps: 1,
    },
    ...{ counterparty: `=1+1'); DROP TABLE trades; --`, note: '<b>Łódź</b>' },
  }
  return { desk, ids, trade, closes }
}
