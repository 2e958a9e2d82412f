import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { chooseSeries } from '../../src-main/command-line/reading.ts'
import { applyImport } from '../../src-main/import/apply/index.ts'
import { readFile } from '../../src-main/import/read-file.ts'
import { stage } from '../../src-main/import/staged.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { scratchFolder } from './checks.ts'
import { fileOf } from './files.ts'

/** An empty book, with `add`, which imports a file as `hurdle import` does and returns its warnings' codes too. */
export async function importingBook(settings = {}) {
  const path = join(scratchFolder(), 'book.hurdle')
  BookFile.create(path, (book) => book.configure({ valuationDate: '2025-01-15', curve: { rate: 0.045 }, ...settings }))
  const book = await BookFile.open(path)
  onTestFinished(() => book.close())
  async function add(contents, { as, series, fileName = 'XYZ.csv', commit = true, ...reading } = {}) {
    const read = readFile({ ...fileOf(contents, reading, fileName), remembered: book.mappings.all() })
    const order = { fileName, series: chooseSeries(fileName, read, { as, series }), commit }
    const { effects, warnings, ...outcome } = await applyImport(book, stage(read, { packed: true }), order)
    const changes = effects.reduce((total, { added, overwritten }) => total + added + overwritten, 0)
    return { ...outcome, effects, changes, codes: [...read.warnings, ...warnings].map(({ code }) => code) }
  }
  const asset = (name) => book.assets.requireNamed(name)
  return { book, add, asset, traded: (name) => book.assets.tradedHistory(asset(name).id).closes }
}
