import { existsSync } from 'node:fs'
import Database from 'better-sqlite3'
import { InputError, messageOf } from '../../src-engine/input.ts'
import { migrations } from './migrations.ts'

export type Connection = Database.Database

/** "HRDL", in the file's header. */
const APPLICATION_ID = 0x4852444c

/** Another process may be writing: a scheduled run, or a worker with a large import. */
const WAIT_FOR_WRITER_MS = 30_000

/** Brings a book up to the latest format, wholly or not at all. */
export function migrate(db: Connection, steps = migrations): void {
  const version = () => db.pragma('user_version', { simple: true }) as number
  if (version() === steps.length) return
  db.transaction(() => {
    for (const step of steps.slice(version())) db.exec(step)
    db.pragma(`user_version = ${steps.length}`)
  }).immediate()
}

function connect(path: string, admit: (db: Connection) => void): Connection {
  let db: Connection | undefined
  try {
    db = new Database(path, { timeout: WAIT_FOR_WRITER_MS })
    admit(db)
    db.pragma('journal_mode = WAL')
    db.pragma('synchronous = FULL')
    db.pragma('foreign_keys = ON')
    migrate(db)
    return db
  } catch (error) {
    db?.close()
    if (error instanceof InputError) throw error
    const notSqlite = (error as { code?: string }).code === 'SQLITE_NOTADB'
    throw new InputError(notSqlite ? `${path} is not a Hurdle book.` : `${path} cannot be opened: ${messageOf(error)}.`)
  }
}

export function createConnection(path: string): Connection {
  return connect(path, (db) => db.pragma(`application_id = ${APPLICATION_ID}`))
}

/** Nothing is written to a file until it is known to be a book that this version understands. */
export function openConnection(path: string): Connection {
  if (!existsSync(path)) throw new InputError(`${path} does not exist.`)
  return connect(path, (db) => {
    if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw new InputError(`${path} is not a Hurdle book.`)
    }
    if ((db.pragma('user_version', { simple: true }) as number) > migrations.length) {
      throw new InputError(`${path} was saved by a newer Hurdle. Upgrade to open it.`)
    }
  })
}
