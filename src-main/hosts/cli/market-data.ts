import { basename, resolve } from 'node:path'
import { InputError, parseInput } from '../../../src-engine/input.ts'
import { choiceOf } from '../../../src-engine/models/index.ts'
import { addWeekdays, latestWeekday, STEP_LENGTHS } from '../../api/dates.ts'
import { chosenSeriesSchema, type ChosenSeries, type Reading } from '../../api/import.ts'
import { conditionedModel, type BookAsset } from '../../api/market.ts'
import { tradeSheet, templateSheet } from '../../export/trade-sheet.ts'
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

/** How an asset was last fitted. Another model keeps the window and the steps, but may not have the method. */
function lastFitOf({ model, fit, stepsPerYear }: BookAsset, isNewModel: boolean) {
  if (!model || !fit) return {}
  return { from: fit.from, stepsPerYear, ...(!isNewModel && { model: choiceOf(model), method: fit.method }) }
}

/** Fits the named assets, or else all that were fitted before, each as it was last fitted unless told otherwise. */
export const refitCommand = (bookPath: string, names: string[], { steps, ...options }: FitOptions): Promise<void> =>
  printFromBook(bookPath, async (book, pool) => {
    const assets =
      names.length > 0 ? names.map((name) => assetNamed(book, name)) : book.assets.all().filter(({ fit }) => fit)
    if (assets.length === 0) return { assets: [], warnings: ['No asset has been fitted yet. Name those to fit.'] }
    const asked = { ...options, ...(steps && { stepsPerYear: STEP_LENGTHS[steps] }) }
    for (const asset of assets) {
      const request = { id: asset.id, ...lastFitOf(asset, options.model !== undefined), ...asked }
      await fitAsset(book, pool, request).catch((error) => {
        throw refusalOf(asset.name, error)
      })
    }
    const fitted = marketState(book).assets.filter(({ id }) => assets.some((asset) => asset.id === id))
    const printed = []
    for (const asset of fitted) {
      const { name, fit } = asset
      printed.push({
        name,
        model: conditionedModel(asset),
        from: fit?.from,
        to: fit?.to,
        comparison: await compareFit(book, pool, asset.id),
      })
    }
    return {
      assets: printed,
      warnings: fitted.flatMap(({ name, fit }) => fit!.warnings.map((warning) => `${name}: ${warning}`)),
    }
  })
