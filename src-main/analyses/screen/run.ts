import { ranked, type Ranking } from '../../../src-engine/screen/rows.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import type { ChainScreen, screen } from './definition.ts'
import { expiriesInBook, screenInBook } from './from-book.ts'
import { screenFiles, settingsOf } from './from-files.ts'
import { screenSheets } from './tables.ts'

export const calls = {
  'screen.expiries': (book, _runner, choice) => expiriesInBook(book, choice),
  'screen.run': screenInBook,
} satisfies CallsOf<typeof screen>

function rankedOutcome(result: ChainScreen, ranking: Ranking) {
  const inOrder = { ...result, rows: ranked(result.rows, ranking) }
  return { printed: inOrder, sheets: screenSheets(inOrder) }
}

export const commands: CommandsOf<typeof screen> = {
  async screen({ args, flags, openBook, runner, showing }) {
    const { asset, date, expiry, rank } = flags
    const options = showing('Screening')
    if (asset === undefined) return rankedOutcome(await screenFiles(args.chain, flags, options.progress), rank)

    const { hedgeEverySteps, hurdleRate } = settingsOf(flags)
    const book = await openBook(args.chain)
    const input = { assetId: book.assets.requireNamed(asset).id, date, expiry, hedgeEverySteps, hurdleRate }
    return rankedOutcome(await screenInBook(book, runner, input, options), rank)
  },
}
