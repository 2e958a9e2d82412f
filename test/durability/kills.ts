// Kills the real workstation with SIGKILL in the middle of its work, and checks the book afterwards.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import Database from 'better-sqlite3'
import * as fc from 'fast-check'
import { range } from '../../src-engine/numerics/arrays.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { addWeekdays } from '../../src-main/domain/dates.ts'
import { listBackups } from '../../src-main/store/backups.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { migrations } from '../../src-main/store/migrations.ts'
import { caller, startServing } from '../support/cli.ts'
import { SPX } from '../support/jobs.ts'
import { LATER_MIGRATIONS } from './upgrader.ts'

const DATE = '2020-03-13'
const IMPORTED_ROWS = 20_000
const DATES = range(IMPORTED_ROWS).map((i) => addWeekdays('1940-01-01', i))

const tradeNoted = (note) => ({
  ...{
    terms: { kind: 'european', right: 'put', strike: 100 },
    underlyings: [{ assetId: 1 }],
    expiry: '2020-03-20',
    hedgeEverySteps: 1,
  },
  ...{ hedging: {}, side: 'seller', quantity: 1, tradedPrice: 1, tradeDate: DATE, counterparty: '', note },
})

/** Each goes on until it is killed, and writes down what the workstation has confirmed. */
const WORK = {
  async edits(call, { notes }) {
    for (let i = 0; ; i++) {
      const note = `edit ${notes.length}, ${Date.now()}`
      await call('trade.save', { id: i === 0 ? undefined : 1, trade: tradeNoted(note) })
      notes.push(note)
    }
  },
  async imports(call, { closes }) {
    for (;;) {
      const close = closes.sent + 1
      const base64 = btoa(`Date,B\n${DATES.map((date) => `${date},${close}`).join('\n')}`)
      await call('import.upload', { fileName: 'b.csv', offset: 0, base64 })
      await call('import.preview', {})
      closes.sent = close
      await call('import.confirm', { series: [{ index: 0, name: 'B' }] })
      closes.confirmed = close
    }
  },
  async runs(call, confirmed) {
    for (;;) {
      await call('book.configure', { seed: Date.now() % 1e9 })
      await call('run.start', {})
      let view
      while ((view = await call('workstation.view', {})).run) await sleep(5)
      confirmed.runId = view.book.lastRun.id
    }
  },
}

async function check(path, { notes, closes, runId }, steps) {
  const book = await BookFile.open(path, steps)
  const db = new Database(path, { readonly: true })
  try {
    assert.equal(db.pragma('integrity_check', { simple: true }), 'ok')
    assert.deepEqual(db.pragma('foreign_key_check'), [])
    const trail = book.trades.changes()
    const kept = new Set(trail.map(({ after }) => after.note))
    assert.deepEqual(
      notes.filter((note) => !kept.has(note)),
      [],
      'confirmed edits are lost',
    )
    assert.deepEqual(
      book.trades.get(1),
      trail.find(({ tradeId }) => tradeId === 1).after,
      'a trade and its trail disagree',
    )
    const imported = book.assets.named('B') ? book.assets.history(book.assets.named('B').id).closes : []
    assert.ok([0, IMPORTED_ROWS].includes(imported.length) && new Set(imported).size <= 1, 'an import is half stored')
    assert.ok((imported[0] ?? 0) >= closes.confirmed, 'a confirmed import is lost')
    assert.ok((book.runs.latest()?.id ?? 0) >= runId, 'a confirmed run is lost')
    for (const { fingerprint } of book.runs.latest()?.trades ?? [])
      assert.ok(book.valuations.find(fingerprint), 'a run is half stored')
  } finally {
    db.close()
    book.close()
  }
}

async function killWorkstation(path, work, confirmed, share) {
  const server = await startServing([path, '--browser'], {}, { detached: true })
  let killed = false
  const working = WORK[work](caller(server.url), confirmed).catch((error) => assert.ok(killed, error))
  await Promise.race([working, sleep((work === 'edits' ? 300 : 1200) * share)])
  killed = true
  process.kill(-server.pid, 'SIGKILL')
  await Promise.all([working, server.ended])
  await check(path, confirmed)
}

/** On a copy, as a book cannot go back. Answers whether the migration had been committed. */
async function killUpgrade(path, confirmed, share, round) {
  const copy = `${path}.${round}.hurdle`
  copyFileSync(path, copy)
  const child = spawn(process.execPath, [fileURLToPath(new URL('upgrader.ts', import.meta.url)), copy], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  await once(child.stdout, 'data')
  await sleep(600 * share)
  child.kill('SIGKILL')
  await once(child, 'close')
  const db = new Database(copy)
  const [format, hasFiller] = [db.pragma('user_version', { simple: true }), db.pragma('table_info(filler)').length > 0]
  db.close()
  assert.equal(hasFiller, format === LATER_MIGRATIONS.length, 'a migration is half made')
  if (hasFiller) assert.equal(listBackups(copy)[0].cause, 'upgrade')
  await check(copy, confirmed, hasFiller ? LATER_MIGRATIONS : migrations)
  for (const file of [copy, ...listBackups(copy).map((backup) => backup.path)]) rmSync(file)
  return hasFiller
}

/** Answers with what was confirmed in all. Throws at the first thing lost. */
export async function killRepeatedly(folder, rounds) {
  const path = join(folder, 'desk.hurdle')
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: DATE, paths: 2000 })
    book.assets.save({ ...blankAsset('A'), spotOverride: 100, model: SPX })
    book.trades.save(tradeNoted('first'))
  })
  const confirmed = { notes: [], closes: { sent: 0, confirmed: 0 }, runId: 0 }
  let migrated = 0
  const percents = await fc.sample(fc.noBias(fc.integer({ min: 1, max: 100 })), { seed: 1, numRuns: rounds })
  for (const [round, percent] of percents.entries()) {
    const work = ['edits', 'imports', 'runs'][round % 4]
    if (work) await killWorkstation(path, work, confirmed, percent / 100)
    else migrated += Number(await killUpgrade(path, confirmed, percent / 100, round))
  }
  return { edits: confirmed.notes.length, imports: confirmed.closes.confirmed, runs: confirmed.runId, migrated }
}
