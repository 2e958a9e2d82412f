import { resolve } from 'node:path'
import { InputError } from '../../../../src-engine/base/input.ts'
import type { CommandHandlers } from '../../../command-line/command.ts'
import { about } from '../../../command-line/files.ts'
import { readContents, readSeries } from '../../../command-line/reading.ts'
import { addWeekdays, latestWeekday } from '../../../domain/dates.ts'
import { templateSheet, tradeSheet } from '../../../export/trade-sheet.ts'
import { writeSheets } from '../../../export/write.ts'
import { summarise } from '../../../import/preview.ts'
import { summariseSeries } from '../../../import/prices/index.ts'
import { fitHistory } from '../../../market-data/fit-history.ts'
import { refitAssets } from '../../../market-data/refit.ts'
import type { dataCommands } from './definition.ts'
import { importFile, importFiles } from './import-files.ts'

export const commands: CommandHandlers<typeof dataCommands> = {
  inspect: async ({ args, flags }) => ({ printed: summarise(await readContents(args.file, flags)) }),

  async fit({ args, flags }) {
    if (flags.from && flags.to && flags.to <= flags.from) throw InputError.at('--to', 'must be after --from')
    const series = await readSeries(args.file, flags.series, flags)
    const { history, warnings, ...fit } = about(args.file, () => fitHistory(series, flags))
    return {
      printed: {
        ...fit,
        series: summariseSeries({ name: series.name, ...history }),
        warnings: [...series.warnings, ...warnings],
      },
    }
  },

  async import({ args, flags, openBook }) {
    const book = await openBook(args.book)
    const [file, ...others] = args.files
    return {
      printed: others.length > 0 ? await importFiles(book, args.files, flags) : await importFile(book, file, flags),
    }
  },

  async refit({ args, flags, openBook, runner }) {
    const book = await openBook(args.book)
    const assets = (args.assets ?? []).map((name) => book.assets.requireNamed(name))
    return { printed: await refitAssets(book, runner, assets, flags) }
  },

  async export({ args, flags, openBook }) {
    const sheet = tradeSheet(await openBook(args.book))
    await writeSheets(flags.out, [sheet])
    return { printed: { file: resolve(flags.out), rows: sheet.rows.length - 1 } }
  },

  async template({ args }) {
    await writeSheets(args.file, [templateSheet(latestWeekday(), addWeekdays(latestWeekday(), 260))])
    return { printed: { file: resolve(args.file) } }
  },
}
