import { basename, resolve } from 'node:path'
import { InputError, parseInput } from '../../../src-engine/input.ts'
import { choiceOf } from '../../../src-engine/models/index.ts'
import { addWeekdays, latestWeekday, STEP_LENGTHS } from '../../api/dates.ts'
import { chosenSeriesSchema, type ChosenSeries, type Reading } from '../../api/import.ts'
import { conditionedModel } from '../../api/market.ts'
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
  if (!('series' in contents)) return []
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

/** Fits the named assets, or else all that have a model, each as it was last fitted unless told otherwise. */
export const refitCommand = (bookPath: string, names: string[], { steps, ...options }: FitOptions): Promise<void> =>
  printFromBook(bookPath, async (book, pool) => {
    const assets =
      names.length > 0 ? names.map((name) => assetNamed(book, name)) : book.assets.all().filter(({ fit }) => fit)
    for (const { id, name, model, fit, stepsPerYear } of assets) {
      const before =
        model && fit && !options.model
          ? { model: choiceOf(model), method: fit.method, from: fit.from, stepsPerYear }
          : {}
      await fitAsset(book, pool, {
        id,
        ...before,
        ...options,
        ...(steps && { stepsPerYear: STEP_LENGTHS[steps] }),
      }).catch((error) => {
        throw refusalOf(name, error)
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
