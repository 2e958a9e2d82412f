import { InputError } from '../../../src-engine/base/input.ts'
import { childProcessWorkers } from '../../compute/local/child-process.ts'
import { EnginePool } from '../../compute/local/pool.ts'
import type { BookAsset } from '../../domain/asset.ts'
import { BookFile } from '../../store/book-file.ts'
import { WORKER_ENTRY } from '../installation.ts'
import { printResult } from './output.ts'

export const withPool = <T>(work: (pool: EnginePool) => Promise<T>): Promise<T> =>
  EnginePool.use(childProcessWorkers(WORKER_ENTRY), work)

/** Opens a book, and prints what `work` makes of it. */
export async function printFromBook(
  path: string,
  work: (book: BookFile, pool: EnginePool) => Promise<object> | object,
): Promise<void> {
  const book = await BookFile.open(path)
  try {
    const unsaved = await book.backUpDaily()
    const result = await withPool(async (pool) => work(book, pool))
    printResult({ ...result, warnings: [...unsaved, ...((result as { warnings?: string[] }).warnings ?? [])] })
  } finally {
    book.close()
  }
}

export function assetNamed(book: BookFile, name: string): BookAsset {
  const asset = book.assets.named(name)
  if (asset) return asset
  const known = book.assets.all().map((one) => one.name)
  const others = known.length > 0 ? `only ${known.join(', ')}` : 'nor any other'
  throw new InputError(`${book.path} has no asset ${name}, ${others}.`)
}
