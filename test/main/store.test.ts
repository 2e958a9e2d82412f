import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { BookFile } from '../../src-main/store/book-file.ts'
import { migrate, openConnection } from '../../src-main/store/connection.ts'
import { migrations } from '../../src-main/store/migrations.ts'
import { scratchFolder } from '../support/checks.ts'

function newBook() {
  const path = join(scratchFolder(), 'desk.hurdle')
  BookFile.create(path)
  return path
}

it('is one durable file at the latest format', () => {
  const path = newBook()
  const db = openConnection(path)
  const pragmas = ['journal_mode', 'synchronous', 'foreign_keys', 'user_version'].map((name) =>
    db.pragma(name, { simple: true }),
  )
  db.close()
  expect(pragmas).toEqual(['wal', 2, 1, migrations.length])
  expect(readdirSync(join(path, '..'))).toEqual(['desk.hurdle'])
})

it('applies migrations wholly or not at all', () => {
  const db = openConnection(newBook())
  const tables = () => db.prepare(`SELECT name FROM sqlite_schema WHERE name = 'extra'`).all().length
  expect(() => migrate(db, [...migrations, 'CREATE TABLE extra (x)', 'NONSENSE'])).toThrow('syntax error')
  expect([tables(), db.pragma('user_version', { simple: true })]).toEqual([0, migrations.length])
  migrate(db, [...migrations, 'CREATE TABLE extra (x)'])
  expect([tables(), db.pragma('user_version', { simple: true })]).toEqual([1, migrations.length + 1])
  db.close()
})

it('never replaces a file, and leaves none when making a book fails', () => {
  expect(() => BookFile.create(newBook())).toThrow('already exists')
  const folder = scratchFolder()
  expect(() => BookFile.create(join(folder, 'desk.hurdle'), (book) => book.trades.get(1))).toThrow('no trade 1')
  expect(readdirSync(folder)).toEqual([])
})
