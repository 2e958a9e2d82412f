import { InputError } from '../../../src-engine/base/input.ts'
import type { Progress } from '../../../src-engine/base/progress.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { overlayChoicesSchema, type OverlayChoices } from '../../../src-engine/overlay/choices.ts'
import { overlayOnJob } from '../../../src-engine/overlay/overlay.ts'
import { bookLegs } from '../../book/listed-orders.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import { readJson } from '../../command-line/files.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { bookOverlay } from './book-overlay.ts'
import { overlayInput, type NamedOverlay, type overlay } from './definition.ts'
import { overlaySheets } from './tables.ts'

/** Leaves out the chart's points, which are in the tables, and the hedge settings, which only booking needs. */
const printable = (result: NamedOverlay) => ({
  ...result,
  legs: result.legs.map((leg) => ({ ...leg, hedgeSettings: undefined })),
  distribution: undefined,
})

function overlayOnJobFile(path: string, choices: OverlayChoices, progress: Progress): NamedOverlay {
  return readJson(path, (json) => {
    const job = parseJob(json)
    const { legs, ...rest } = overlayOnJob(job, choices, progress)
    return { legs: legs.map((leg) => ({ assetName: job.market.assets[leg.asset].name, ...leg })), ...rest }
  })
}

export const calls = { 'lab.overlay': bookOverlay } satisfies CallsOf<typeof overlay>

export const commands: CommandsOf<typeof overlay> = {
  async overlay({ args: { file }, flags: { book: shouldBook, trade, ...choices }, openBook, runner, showing }) {
    if (/\.json$/i.test(file)) {
      if (shouldBook || trade !== undefined)
        throw new InputError(`--book and --trade need a book, and ${file} is a job.`)
      const result = overlayOnJobFile(file, checkFlags(overlayChoicesSchema, choices), showing('Hedging').progress)
      return { printed: printable(result), sheets: overlaySheets(result) }
    }
    const input = checkFlags(overlayInput, { id: trade, ...choices }, { id: '--trade' })
    const book = await openBook(file)
    const { trades, ...result } = await bookOverlay(book, runner, input, showing('Hedging'))
    return {
      printed: printable(result),
      sheets: overlaySheets(result),
      commit: shouldBook ? () => ({ booked: bookLegs(book, trades) }) : undefined,
    }
  },
}
