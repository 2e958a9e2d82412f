import { statSync } from 'node:fs'
import Database from 'better-sqlite3'
import { InputError } from '../../src-engine/base/input.ts'
import { causeOf, codeOf } from './faults.ts'
import { migrations } from './migrations.ts'

export type Connection = Database.Database

/** "HRDL", in the file's header. */
const APPLICATION_ID = 0x4852444c
/** Another process may be writing: a scheduled run, or a large import. */
const WAIT_FOR_WRITER_MS = 30_000

export const formatOf = (db: Connection): number => db.pragma('user_version', { simple: true }) as number

/** Compiles each statement once. An import runs the same few for every line. */
export function preparedOnce(db: Connection): (sql: string) => Database.Statement {
  const statements = new Map<string, Database.Statement>()
  return (sql) => statements.get(sql) ?? statements.set(sql, db.prepare(sql)).get(sql)!
}

/** Brings a book up to the latest format, wholly or not at all. */
export function migrate(db: Connection, steps = migrations): void {
  if (formatOf(db) === steps.length) return
  db.transaction(() => {
    for (const step of steps.slice(formatOf(db))) db.exec(step)
    db.pragma(`user_version = ${steps.length}`)
  }).immediate()
}

export const damaged = (path: string): InputError =>
  new InputError(
    `${path} is damaged, and was left as it is. Restore a backup, from the book menu or with \`hurdle restore\`.`,
  )

function connect(path: string, admit: (db: Connection) => void): Connection {
  let db: Connection | undefined
  try {
    db = new Database(path, { timeout: WAIT_FOR_WRITER_MS })
    admit(db)
    db.pragma('journal_mode = WAL')
    db.pragma('synchronous = FULL')
    db.pragma('foreign_keys = ON')
    return db
  } catch (error) {
    db?.close()
    if (error instanceof InputError) throw error
    if (codeOf(error).startsWith('SQLITE_CORRUPT')) throw damaged(path)
    throw new InputError(
      codeOf(error) === 'SQLITE_NOTADB'
        ? `${path} is not a Hurdle book.`
        : `${path} cannot be opened: ${causeOf(error)}.`,
    )
  }
}

export function createConnection(path: string): Connection {
  const db = connect(path, (blank) => blank.pragma(`application_id = ${APPLICATION_ID}`))
  migrate(db)
  return db
}

/** SQLite silently opens a write-protected file as read-only. A trial write reveals that before any change is lost. */
function tryWriting(db: Connection): void {
  db.pragma('busy_timeout = 0')
  try {
    db.exec(`BEGIN IMMEDIATE; PRAGMA user_version = ${formatOf(db)}; ROLLBACK`)
  } catch (error) {
    if (db.inTransaction) db.exec('ROLLBACK')
    if (!codeOf(error).startsWith('SQLITE_BUSY')) throw error
  }
  db.pragma(`busy_timeout = ${WAIT_FOR_WRITER_MS}`)
}

/** Nothing is written to a file until it is known to be a sound book that this version understands. It is not migrated yet. */
export function openConnection(path: string, steps = migrations): Connection {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) throw new InputError(`${path} does not exist.`)
  if (!stats.isFile()) throw new InputError(`${path} is not a Hurdle book.`)
  return connect(path, (db) => {
    if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID)
      throw new InputError(`${path} is not a Hurdle book.`)
    if (formatOf(db) > steps.length) throw new InputError(`${path} was saved by a newer Hurdle. Upgrade to open it.`)
    if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged(path)
    tryWriting(db)
  })
}
