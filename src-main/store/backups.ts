// Copies of each book, made by SQLite's own backup call, which is safe while the book is in use.
import { createHash } from 'node:crypto'
import {
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, parse } from 'node:path'
import { InputError } from '../../src-engine/base/input.ts'
import { moment } from '../display/format.ts'
import type { Backup } from '../domain/backup.ts'
import { homeFolder } from '../system/home.ts'
import { log } from '../system/log.ts'
import type { Connection } from './connection.ts'
import { causeOf } from './faults.ts'

/** How many of each kind are kept. */
const KEPT: Record<Backup['cause'], number> = { daily: 14, manual: 10, upgrade: 5 }
const NAME = /^(\d{4}-\d\d-\d\dT\d\d)\.(\d\d)\.(\d\d\.\d{3}Z) (daily|manual|upgrade)\.hurdle$/
/** This file holds the path of the book that a folder's backups belong to. */
const LABEL = 'book.txt'
/** A draft this old was left by a process that died. */
const ABANDONED_MS = 3_600_000

const root = () => join(homeFolder(), 'Backups')
const folderOf = (book: string) =>
  join(root(), `${parse(book).name} ${createHash('sha256').update(book).digest('hex').slice(0, 8)}`)
const listing = (folder: string) => (existsSync(folder) ? readdirSync(folder) : [])

/** The backups of one book, given by its full path, or else of all books. Newest first. */
export function listBackups(book?: string): Backup[] {
  const folders = book ? [folderOf(book)] : listing(root()).map((name) => join(root(), name))
  const backups = folders
    .filter((folder) => existsSync(join(folder, LABEL)))
    .flatMap((folder) =>
      listing(folder).flatMap((name): Backup[] => {
        const [, hour, minute, rest, cause] = NAME.exec(name) ?? []
        const path = join(folder, name)
        if (!cause) return []
        return [
          {
            path,
            book: readFileSync(join(folder, LABEL), 'utf8'),
            at: `${hour}:${minute}:${rest}`,
            cause: cause as Backup['cause'],
            bytes: statSync(path).size,
          },
        ]
      }),
    )
  return backups.sort((a, b) => b.at.localeCompare(a.at))
}

function rotate(book: string, cause: Backup['cause']): void {
  const ofKind = listBackups(book).filter((backup) => backup.cause === cause)
  for (const { path } of ofKind.slice(KEPT[cause])) rmSync(path)
  const drafts = listing(folderOf(book))
    .filter((name) => name.includes('.draft'))
    .map((name) => join(folderOf(book), name))
  for (const path of drafts) if (Date.now() - statSync(path).mtimeMs > ABANDONED_MS) rmSync(path)
}

export async function backUp(db: Connection, book: string, cause: Backup['cause'], now = new Date()): Promise<Backup> {
  const path = join(folderOf(book), `${now.toISOString().replaceAll(':', '.')} ${cause}.hurdle`)
  const draft = `${path}.${process.pid}.draft`
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    if (!existsSync(join(dirname(path), LABEL))) writeFileSync(join(dirname(path), LABEL), book)
    await db.backup(draft)
    renameSync(draft, path)
    rotate(book, cause)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    log(`Could not back up ${book}.`, error)
    throw new InputError(`No backup of ${book} could be written to ${dirname(path)}: ${causeOf(error)}.`)
  }
  log(`Backed up ${book} to ${path}.`)
  return listBackups(book).find((backup) => backup.path === path)!
}

export const isBackupDue = (book: string, now = new Date()): boolean =>
  !listBackups(book).some(({ at, cause }) => cause === 'daily' && new Date(at).toDateString() === now.toDateString())

/** The path to restore a backup to: a new file beside its book, so that the book is never overwritten. */
export function restoredPath({ book, at }: Backup, spareFolder: string): string {
  const { dir, name, ext } = parse(book)
  const stamp = moment(at).replace(':', '.')
  for (let copy = 1; ; copy++) {
    const path = join(
      existsSync(dir) ? dir : spareFolder,
      `${name} as of ${stamp}${copy > 1 ? ` (${copy})` : ''}${ext}`,
    )
    if (!existsSync(path)) return path
  }
}

/** A backup is closed and whole, so a plain copy of it is a book. */
export function restore({ path: from }: Backup, to: string): void {
  if (existsSync(to)) throw new InputError(`${to} already exists. A restore never replaces a file.`)
  const draft = `${to}.${process.pid}.draft`
  try {
    copyFileSync(from, draft, constants.COPYFILE_EXCL)
    renameSync(draft, to)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    throw new InputError(`${to} cannot be written: ${causeOf(error)}.`)
  }
  log(`Restored ${from} as ${to}.`)
}
