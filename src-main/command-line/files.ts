import { readFileSync, statSync } from 'node:fs'
import { InputError, messageOf } from '../../src-engine/base/input.ts'
import { MAX_IMPORT_BYTES } from '../domain/import.ts'
import { unicodeForm } from '../import/formats/signatures.ts'

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder.',
  EACCES: 'It may not be read.',
}

/** Room for ten assets' residuals over a century. */
const MAX_JSON_BYTES = 16 * 2 ** 20

function read(path: string, mostBytes: number): Buffer {
  try {
    if (statSync(path).size <= mostBytes) return readFileSync(path)
  } catch (error) {
    throw new InputError(CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error))
  }
  throw new InputError(`It is larger than ${mostBytes / 2 ** 20} MB.`)
}

/** Runs `work`, and adds the file's name to any `InputError` that it throws. */
export function about<T>(path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error
  }
}

export const readBytes = (path: string): Buffer => about(path, () => read(path, MAX_IMPORT_BYTES))

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder(unicodeForm(bytes), { fatal: true }).decode(bytes))
  } catch (error) {
    throw new InputError(`It is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`)
  }
}

export const readJson = <T>(path: string, work: (json: unknown) => T): T =>
  about(path, () => work(parseJson(read(path, MAX_JSON_BYTES))))
