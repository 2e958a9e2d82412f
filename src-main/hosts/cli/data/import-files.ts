// Imports files into a book, one transaction for each.
import { basename } from 'node:path'
import { InputError } from '../../../../src-engine/base/input.ts'
import { warning, withSubject, type Warning } from '../../../../src-engine/base/warnings.ts'
import { chooseSeries, readContents, refusalOf } from '../../../command-line/reading.ts'
import { matchSeries } from '../../../domain/file-matching.ts'
import type { ChosenSeries, ImportOutcome, Reading } from '../../../domain/import.ts'
import { applyImport } from '../../../import/apply/index.ts'
import type { Contents } from '../../../import/read-file.ts'
import { stage } from '../../../import/staged.ts'
import type { BookFile } from '../../../store/book-file.ts'

type Flags = Reading & { series?: string[]; as?: string; dryRun?: boolean }
type Imported = ImportOutcome & { kind: Contents['kind']; stored: boolean }

/**
 * A series that no asset is named after goes to the one that it clearly stands for, as HistoricalData_SPY.csv does for SPY.
 * Alone, it does so only if that asset has no history or has it from this file, as it could otherwise be meant as a new asset.
 */
function matched(
  book: BookFile,
  path: string,
  contents: Contents,
  flags: Flags,
  isAlone: boolean,
): { series: ChosenSeries; warnings: Warning[] } {
  const chosen = chooseSeries(path, contents, flags)
  if (flags.as || !('series' in contents)) return { series: chosen, warnings: [] }
  const names = contents.series.map(({ name }) => ({ name }))
  const matches = matchSeries(basename(path), names, { settings: book.settings, assets: book.assets.all() })
  const warnings: Warning[] = []
  const series = chosen.map(({ index, name }) => {
    const { asset: found, doubt } = matches[index]
    const asset = found ? book.assets.named(found) : undefined
    const isRate = contents.kind === 'prices' && contents.series[index].pair
    if (isRate || book.assets.named(name)) return { index, name }
    if (doubt && !isAlone) throw new InputError(`${path}: ${doubt} Import it alone, and name its asset with --as.`)
    if (!asset || doubt || (isAlone && asset.source && asset.source !== basename(path))) return { index, name }
    warnings.push(
      warning('series-matched', `${name} is imported as ${asset.name}. To keep it apart, name it with --as.`),
    )
    return { index, name: asset.name }
  })
  return { series, warnings }
}

async function importContents(
  book: BookFile,
  path: string,
  contents: Contents,
  flags: Flags,
  isAlone: boolean,
): Promise<Imported> {
  const { series, warnings: ofMatching } = matched(book, path, contents, flags, isAlone)
  const order = { fileName: basename(path), series, commit: !flags.dryRun }
  try {
    const { warnings, ...outcome } = await applyImport(book, stage(contents), order)
    return {
      kind: contents.kind,
      stored: order.commit,
      ...outcome,
      warnings: [...contents.warnings, ...ofMatching, ...warnings],
    }
  } catch (error) {
    throw refusalOf(path, error)
  }
}

export async function importFile(book: BookFile, path: string, flags: Flags): Promise<Imported> {
  return importContents(book, path, await readContents(path, flags, book.mappings.all()), flags, true)
}

/** All the files are read before any is stored. Trades go first, so that the other files find their assets. */
export async function importFiles(
  book: BookFile,
  paths: string[],
  flags: Flags,
): Promise<{ files: (Imported & { file: string })[]; warnings: Warning[] }> {
  if (flags.as || flags.series) throw InputError.at(flags.as ? '--as' : '--series', 'applies to one file at a time')
  const read: [string, Contents][] = []
  for (const path of paths) read.push([path, await readContents(path, flags, book.mappings.all())])
  const files: (Imported & { file: string })[] = []
  for (const [path, contents] of read.sort(
    ([, a], [, b]) => Number(b.kind === 'trades') - Number(a.kind === 'trades'),
  )) {
    try {
      files.push({ file: path, ...(await importContents(book, path, contents, flags, false)) })
    } catch (error) {
      if (!(error instanceof InputError) || files.length === 0 || flags.dryRun) throw error
      throw new InputError(
        `${error.message} These were imported before it: ${files.map(({ file }) => file).join(', ')}.`,
      )
    }
  }
  return { files, warnings: files.flatMap(({ file, warnings }) => warnings.map((one) => withSubject(file, one))) }
}
