import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { listPositions } from '../../src-main/analyses/positions/list.ts'
import { summarise } from '../../src-main/import/preview.ts'
import { read } from './files.ts'
import { importingBook } from './importing.ts'

export const statementFile = (name) => readFileSync(join(import.meta.dirname, '../fixtures/statements', name), 'utf8')

export const inspect = async (...file) => summarise(await read(...file))

/** An empty book, with `held`, which gives the units that are open by instrument, as "XYZ 50 put" or "XYZ". */
export async function statementBook(valuationDate = '2025-01-21') {
  const importing = await importingBook({ valuationDate })
  const list = (options = {}) => listPositions(importing.book, options)
  const nameOf = ({ underlying, strike, right }) => [underlying, strike, right].filter(Boolean).join(' ')
  const held = (options) => Object.fromEntries(list(options).positions.map((one) => [nameOf(one), one.quantity]))
  return { ...importing, list, held }
}
