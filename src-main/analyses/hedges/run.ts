import { InputError } from '../../../src-engine/base/input.ts'
import { joinMessages, warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { bookView } from '../../book/blotter.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import { remark, tabled } from '../../display/document.ts'
import { hedgeSchema, isDue, orderContracts, orderFor, orderOf, type HedgeLine } from '../../domain/hedges.ts'
import { staleBehind, staleInputWarnings } from '../../domain/stale-inputs.ts'
import { hedgesOfRun } from '../../runs/hedge-lines.ts'
import { bookHedges, holdingLines } from '../../runs/holdings.ts'
import type { AnalysisReport, CallsOf, CommandsOf } from '../define.ts'
import type { hedgeOrders } from './definition.ts'
import { hedgeFieldsFor, hedgeSheet } from './tables.ts'

export const calls = {} satisfies CallsOf<typeof hedgeOrders>

const incompleteWarnings = (hedges: HedgeLine[]): Warning[] => {
  const names = hedges.filter(({ complete }) => !complete).map(({ name }) => name)
  return warningIf(
    names.length > 0,
    'hedge-unknown',
    `${names.join(', ')}: a trade has no up-to-date valuation, so the optimal holding is not known. Run the book, and correct any trade that fails.`,
  )
}

/** Throws an `InputError` if an order is not known, or rests on a stale input that has not been allowed. */
function checkBookable(hedges: HedgeLine[], allowStale = false): void {
  const incomplete = incompleteWarnings(hedges)
  if (incomplete.length > 0) throw new InputError(joinMessages(incomplete))
  const stale = staleInputWarnings(staleBehind(hedges.filter(isDue)))
  if (stale.length > 0 && !allowStale)
    throw new InputError(
      `No order was recorded, as an input is stale. ${joinMessages(stale)} To record the orders all the same, add --allow-stale.`,
    )
}

export const commands: CommandsOf<typeof hedgeOrders> = {
  async hedges({ args, flags, openBook }) {
    const book = await openBook(args.book)
    const { hedges, settings } = bookView(book)
    if (flags.book) checkBookable(hedges, flags.allowStale)
    const tag = checkFlags(hedgeSchema.pick({ account: true }), { account: flags.account })
    if (tag.account && !flags.book)
      throw new InputError('--account names the account to record the orders in, so it needs --book.')
    const accounts = new Map(
      holdingLines(book).map(({ assetId, pnl, dividends, funding, fees }) => [
        assetId,
        { pnl, dividends, funding, fees },
      ]),
    )
    const assets = hedges.map((line) => {
      const { complete, optimal, error, ...known } = line
      return {
        ...known,
        ...(complete ? { optimal, error, order: orderFor(line) } : { optimal: null, error: null, order: null }),
        contracts: orderContracts(line),
        ...(accounts.get(line.assetId) ?? { pnl: 0, dividends: 0, funding: 0, fees: 0 }),
      }
    })
    const warnings = [
      ...staleInputWarnings(staleBehind(hedges)),
      ...incompleteWarnings(hedges),
      ...hedges.flatMap((line) => line.warnings),
    ]
    return {
      printed: { assets, booked: Boolean(flags.book), warnings },
      sheets: [hedgeSheet(hedges, settings.currency)],
      commit() {
        if (flags.book)
          bookHedges(
            book,
            hedges.filter(isDue).map((line) => ({ ...orderOf(line, settings.valuationDate), ...tag })),
          )
      },
    }
  },
}

const CURRENCY_NOTE =
  'A currency’s holding is money on deposit in it. Foreign shares are funded by a loan in their own currency, which is not part of that holding.'

export const report: AnalysisReport<HedgeLine[]> = {
  async gather(book) {
    const data = hedgesOfRun(book, book.runs.get())
    return { data, warnings: data.flatMap((line) => line.warnings) }
  },
  layOut: (hedges) => ({
    details: tabled(
      'Hedges',
      hedgeFieldsFor(hedges),
      hedges,
      ...(hedges.some(({ kind }) => kind === 'currency') ? [remark(CURRENCY_NOTE)] : []),
    ),
  }),
}
