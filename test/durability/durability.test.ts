import { execFile, spawnSync } from 'node:child_process'
import { chmodSync, copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import Database from 'better-sqlite3'
import { describe, expect, it, onTestFinished } from 'vitest'
import { plainWarnings } from '../../src-engine/base/warnings.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { bookView } from '../../src-main/book/blotter.ts'
import { backUp, isBackupDue, listBackups } from '../../src-main/store/backups.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { openConnection } from '../../src-main/store/connection.ts'
import { migrations } from '../../src-main/store/migrations.ts'
import { recordsOf } from '../fixtures/records.ts'
import { scratchFolder } from '../support/checks.ts'
import { BIN, hurdle, ROOT } from '../support/cli.ts'
import { ohlcText, simulatedCloses } from '../support/price-files.ts'
import { emptyDesk, fittedDesk } from '../support/workstation.ts'
import { killRepeatedly } from './kills.ts'

const FIXTURES = join(ROOT, 'test/fixtures')

function copyOfFormat(format = migrations.length) {
  const path = join(scratchFolder(), 'desk.hurdle')
  copyFileSync(join(FIXTURES, `format-${format}.hurdle`), path)
  return path
}

async function opened(path, steps) {
  const book = await BookFile.open(path, steps)
  onTestFinished(() => book.close())
  return book
}

it('loses nothing to SIGKILL during edits, imports, runs and migrations', async () => {
  expect((await killRepeatedly(scratchFolder(), 8)).edits).toBeGreaterThan(0)
})

it.each(range(migrations.length).map((i) => i + 1))('opens a book of format %i whole', async (format) => {
  const book = await opened(copyOfFormat(format))
  const { settings, assets, correlations, trades } = bookView(book)
  const { risk, ...run } = book.runs.latest()
  const contents = {
    ...{ settings, assets, correlations, trades, run, risk, hedges: book.hedges.all(), changes: book.trades.changes() },
    ...{
      ...recordsOf(book),
      chain: book.chains.latest(1, '9999'),
      mappings: book.mappings.all(),
      job: book.valuations.requireLatestOf(1).valuation.job,
    },
  }
  expect(plainWarnings(contents)).toMatchObject(
    JSON.parse(readFileSync(join(FIXTURES, `format-${format}.json`), 'utf8')),
  )
})

describe('a file that cannot be used is left untouched', () => {
  const overwrite = (path, at, bytes) => writeFileSync(path, readFileSync(path).fill(0x55, at, at + bytes))
  it.each([
    ['text', (path) => writeFileSync(path, 'Date,Close\n'.repeat(50)), 'is not a Hurdle book'],
    ['an empty file', (path) => truncateSync(path), 'is not a Hurdle book'],
    [
      "another program's database",
      (path) => new Database(path).exec('PRAGMA application_id = 7').close(),
      'is not a Hurdle book',
    ],
    ['a newer format', (path) => new Database(path).exec('PRAGMA user_version = 999').close(), 'newer Hurdle'],
    ['a book cut short', (path) => truncateSync(path, 50_000), 'is damaged'],
    ['a book with a page overwritten', (path) => overwrite(path, 5 * 4096, 4096), 'is damaged'],
  ])('%s', async (_, spoil, message) => {
    const path = copyOfFormat()
    spoil(path)
    const before = readFileSync(path)
    await expect(BookFile.open(path)).rejects.toThrow(message)
    expect([readFileSync(path).equals(before), readdirSync(join(path, '..'))]).toEqual([true, ['desk.hurdle']])
  })

  it.each([
    ['a read-only folder', 0o555, 0o666],
    ['a read-only book', 0o777, 0o444],
  ])('%s', (_, folderMode, fileMode) => {
    const path = copyOfFormat()
    const before = readFileSync(path)
    new Database(':memory:').close() // loads the binding while it can be read
    chmodSync(path, fileMode)
    chmodSync(join(path, '..'), folderMode)
    const asRoot = process.geteuid() === 0 // who may write anywhere
    if (asRoot) process.seteuid(65534)
    try {
      expect(() => openConnection(path)).toThrow('may not be written to')
    } finally {
      if (asRoot) process.seteuid(0)
      chmodSync(join(path, '..'), 0o700)
    }
    expect(readFileSync(path).equals(before)).toBe(true)
  })

  it('a book on a disk that fills up during an import', () => {
    const path = copyOfFormat()
    const [before, prices] = [readFileSync(path), join(path, '..', 'prices.csv')]
    writeFileSync(prices, ohlcText(simulatedCloses(20_000)))
    // No file may grow past 300 kB.
    const { status, stderr } = spawnSync(
      'bash',
      ['-c', 'ulimit -f 300; exec "$@"', '-', process.execPath, BIN, 'import', path, prices],
      { encoding: 'utf8' },
    )
    expect([status, stderr]).toEqual([1, expect.stringMatching(/the disk is full.*Nothing was changed/)])
    expect(readFileSync(path).equals(before)).toBe(true)
  })
})

describe('backups', () => {
  it('come before a migration, and one that fails leaves the book as it was', async () => {
    const path = copyOfFormat()
    const before = readFileSync(path)
    await expect(BookFile.open(path, [...migrations, 'DELETE FROM hedges', 'NONSENSE'])).rejects.toThrow(
      'left as it is',
    )
    expect(readFileSync(path).equals(before)).toBe(true)
    expect((await opened(path, [...migrations, 'DELETE FROM hedges'])).hedges.all()).toEqual([])
    const [{ cause, path: kept }] = listBackups(path)
    expect([cause, (await opened(kept)).hedges.all().length]).toEqual(['upgrade', 2])
  })

  it('are daily, and only the last fourteen are kept', async () => {
    const path = copyOfFormat()
    const db = openConnection(path)
    onTestFinished(() => db.close())
    const days = range(16).map((day) => new Date(2020, 0, day + 1, 12))
    await backUp(db, path, 'manual', days[0])
    for (const day of days) await backUp(db, path, 'daily', day)
    expect(listBackups(path).map(({ at }) => new Date(at))).toEqual([...days.slice(2).reverse(), days[0]])
    expect([isBackupDue(path, days[15]), isBackupDue(path)]).toEqual([false, true])
  })

  it('restore in the window as a new book, and from the command line when the book is damaged', async () => {
    const desk = await emptyDesk()
    await desk.call('book.configure', { note: 'kept' })
    await desk.call('backup.make')
    await desk.call('book.configure', { note: 'later' })
    const backup = (await desk.call('backup.list')).find(({ book, cause }) => book === desk.path && cause === 'manual')
    await expect(desk.call('backup.restore', { path: desk.path })).rejects.toThrow('not one of the backups')
    await desk.call('backup.restore', { path: backup.path })
    expect(await desk.book()).toMatchObject({ name: expect.stringContaining('desk as of'), settings: { note: 'kept' } })
    expect(hurdle('settings', desk.path).json.settings.note).toBe('later')

    truncateSync(desk.path, 5000)
    expect(hurdle('run', desk.path)).toMatchObject({ status: 2, stderr: expect.stringContaining('hurdle restore') })
    expect(hurdle('runs', hurdle('restore', desk.path).json.book).status).toBe(0)
  })
})

it('takes a scheduled run beside a window that is editing and running', async () => {
  const { desk, trade } = await fittedDesk()
  await desk.call('trade.save', { trade })
  let done = false
  const scheduled = promisify(execFile)(process.execPath, [BIN, 'run', desk.path]).finally(() => (done = true))
  await desk.call('run.start')
  let edits = 0
  while (!done)
    await Promise.all([
      desk.call('trade.save', { id: 1, trade: { ...trade, note: `edit ${++edits}` } }),
      new Promise((go) => setTimeout(go, 20)),
    ])
  await desk.idle()
  const { trades, lastRun } = await desk.book()
  expect([trades[0].note, lastRun.stale, (await desk.call('runs.list')).length]).toEqual([`edit ${edits}`, false, 2])
  expect(JSON.parse((await scheduled).stdout).book.riskCapital).toBe(lastRun.riskCapital)
})
