import { basename, resolve } from 'node:path'
import { InputError, parseInput } from '../../../src-engine/base/input.ts'
import { choiceOf, MODEL_NAMES } from '../../../src-engine/models/index.ts'
import { conditionedModel, type BookAsset } from '../../domain/asset.ts'
import { addWeekdays, latestWeekday, STEP_LENGTHS } from '../../domain/dates.ts'
import { chosenSeriesSchema, type ChosenSeries, type Reading } from '../../domain/import.ts'
import { templateSheet, tradeSheet } from '../../export/trade-sheet.ts'
import { applyImport } from '../../import/apply/index.ts'
import type { Contents } from '../../import/read-file.ts'
import { stage } from '../../import/staged.ts'
import { compareFit, fitAsset } from '../../market-data/fitting.ts'
import { marketState } from '../../market-data/market-state.ts'
import type { FitOptions } from './histories.ts'
import { assetNamed, printFromBook } from './open-book.ts'
import { printResult } from './output.ts'
import { readContents, refusalOf, seriesIndex } from './reading.ts'
import { writeSheets } from './tables.ts'

interface ImportOptions extends Reading {
  series?: string[]
  as?: string
  dryRun?: boolean
}

function chooseSeries(path: string, contents: Contents, { series: names, as }: ImportOptions): ChosenSeries {
  if (!('series' in contents)) {
    if (as || names) throw InputError.at(as ? '--as' : '--series', 'applies to price histories and option chains only')
    return []
  }
  const { series } = contents
  const indices = names?.map((name) => seriesIndex(path, series, name)) ?? series.map((_, index) => index)
  if (as && indices.length > 1) throw InputError.at('--as', 'names one series. Choose it with --series')
  return parseInput(
    chosenSeriesSchema,
    indices.map((index) => ({ index, name: as ?? series[index].name.slice(0, 60) })),
  )
}

export const importCommand = (bookPath: string, path: string, options: ImportOptions): Promise<void> =>
  printFromBook(bookPath, async (book) => {
    const contents = await readContents(path, options, book.mappings.all())
    const order = { fileName: basename(path), series: chooseSeries(path, contents, options), commit: !options.dryRun }
    try {
      const { effects, warnings } = await applyImport(book, stage(contents), order)
      return { kind: contents.kind, stored: order.commit, effects, warnings: [...contents.warnings, ...warnings] }
    } catch (error) {
      throw refusalOf(path, error)
    }
  })

export const exportCommand = (bookPath: string, { out }: { out: string }): Promise<void> =>
  printFromBook(bookPath, async (book) => {
    const sheet = tradeSheet(book)
    await writeSheets(out, [sheet])
    return { file: resolve(out), rows: sheet.rows.length - 1 }
  })

export async function templateCommand(out: string): Promise<void> {
  await writeSheets(out, [templateSheet(latestWeekday(), addWeekdays(latestWeekday(), 260))])
  printResult({ file: resolve(out), warnings: [] })
}

/** A refit keeps the start of the window and the steps, whatever the model. */
const lastWindowOf = ({ fit, stepsPerYear }: BookAsset) => (fit ? { from: fit.from, stepsPerYear } : {})

/** A method that is named alone can replace an asset's model, and that must not pass unseen. */
function replacementWarnings(before: BookAsset, after: BookAsset): string[] {
  if (!before.model || choiceOf(before.model) === choiceOf(after.model!)) return []
  const [old, fitted] = [before.model, after.model!].map((model) => MODEL_NAMES[choiceOf(model)])
  return [`${old} cannot be fitted by ${after.fit!.method}, so ${fitted} has replaced it.`]
}

/** Fits the named assets, or else all that were fitted before, each as it was last fitted unless told otherwise. */
export const refitCommand = (bookPath: string, names: string[], { steps, ...options }: FitOptions): Promise<void> =>
  printFromBook(bookPath, async (book, pool) => {
    const assets =
      names.length > 0 ? names.map((name) => assetNamed(book, name)) : book.assets.all().filter(({ fit }) => fit)
    if (assets.length === 0) return { assets: [], warnings: ['No asset has been fitted yet. Name those to fit.'] }
    const asked = { ...options, ...(steps && { stepsPerYear: STEP_LENGTHS[steps] }) }
    for (const asset of assets) {
      const request = { id: asset.id, ...lastWindowOf(asset), ...asked }
      await fitAsset(book, pool, request).catch((error) => {
        throw refusalOf(asset.name, error)
      })
    }
    const fitted = marketState(book).assets.filter(({ id }) => assets.some((asset) => asset.id === id))
    const printed = []
    const warnings: string[] = []
    for (const asset of fitted) {
      const { name, fit } = asset
      const comparison = await compareFit(book, pool, asset.id)
      printed.push({ name, model: conditionedModel(asset), from: fit?.from, to: fit?.to, comparison })
      const before = assets.find(({ id }) => id === asset.id)!
      const replaced = options.model ? [] : replacementWarnings(before, asset)
      const own = [...replaced, ...fit!.warnings, ...(comparison?.warnings ?? [])]
      warnings.push(...own.map((warning) => `${name}: ${warning}`))
    }
    return { assets: printed, warnings }
  })
