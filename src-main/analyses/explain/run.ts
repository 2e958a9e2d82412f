import { sheetOf } from '../../display/fields.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { explainChange } from './attribution.ts'
import type { explain } from './definition.ts'
import { causeFields } from './tables.ts'

export const calls = { 'runs.explain': explainChange } satisfies CallsOf<typeof explain>

export const commands: CommandsOf<typeof explain> = {
  async explain({ args, flags, openBook, runner, showing }) {
    const result = await explainChange(await openBook(args.book), runner, flags, showing('Explaining'))
    return {
      printed: { currency: result.total.currency, ...result },
      sheets: [sheetOf('Change by trade', causeFields(result.byTrade), result.byTrade, result.total.currency)],
    }
  },
}
