import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { extname } from 'node:path'
import { InputError, messageOf } from '../../src-engine/base/input.ts'
import { TABLE_FORMATS, type Sheet } from '../domain/sheets.ts'

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'its folder may not be written to',
  EROFS: 'its folder may not be written to',
  EPERM: 'it is protected, or open in another program',
  EBUSY: 'it is open in another program',
  ENOSPC: 'the disk is full',
}

/** Writes to a temporary file and renames it, so that a failure keeps the old file and leaves no partial one. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const draft = `${path}.${process.pid}.draft`
  try {
    writeFileSync(draft, bytes, { flush: true })
    renameSync(draft, path)
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException
    if (code !== 'ENOTDIR') rmSync(draft, { force: true })
    throw new InputError(`${path} cannot be written: ${CAUSES[code] ?? messageOf(error)}.`)
  }
}

/** The format that a file's extension names. Throws an `InputError` if it is not one of `formats`. */
export function formatOf<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((one) => `.${one}` === extname(path).toLowerCase())
  if (!format) throw new InputError(`${path} must end in ${formats.map((one) => `.${one}`).join(' or ')}.`)
  return format
}

/** Writes tables in the format that the path's extension names. The writers are loaded only when needed. */
export async function writeSheets(path: string, sheets: Sheet[]): Promise<void> {
  const { renderSheets } = await import('./sheets.ts')
  writeWhole(path, await renderSheets(sheets, formatOf(path, TABLE_FORMATS)))
}
