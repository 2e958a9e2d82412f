import { withSubject } from '../../../src-engine/base/warnings.ts'
import { estimate } from '../../book/ticket.ts'
import { readContents } from '../../command-line/reading.ts'
import { sheetOf } from '../../display/fields.ts'
import { positionOf } from '../../domain/position.ts'
import { titleOf } from '../../domain/trade-names.ts'
import { contractOf, describeTerms } from '../../domain/trade.ts'
import { summaryOf } from '../../domain/valuation.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import type { whatIf, WhatIfTrade } from './definition.ts'
import { marginalOf } from './marginal.ts'
import { whatIfFields } from './tables.ts'

export const calls = { 'risk.marginal': marginalOf } satisfies CallsOf<typeof whatIf>

export const commands: CommandsOf<typeof whatIf> = {
  /** Each trade is priced against the book as it is, without the file's other trades. Nothing is booked. */
  async 'what-if'({ args, flags, openBook, runner }) {
    const book = await openBook(args.book)
    const contents = await readContents(
      args.file,
      { ...flags, kind: 'trades', statement: 'fills' },
      book.mappings.all(),
    )
    const trades: WhatIfTrade[] = []
    const warnings = [...contents.warnings]
    for (const entry of contents.kind === 'trades' ? contents.entries : []) {
      if (!('trade' in entry)) continue
      const { quantity, terms, underlyings } = entry.trade
      const contract = contractOf({
        ...entry.trade,
        underlyings: underlyings.map((one, m) => ({ ...one, assetId: book.assets.requireNamed(entry.assets[m]).id })),
      })
      const { seller, buyer, warnings: joint } = await marginalOf(book, runner, { trade: contract, quantity })
      const valuation = await estimate(book, runner, contract)
      warnings.push(...[...valuation.warnings, ...joint].map((one) => withSubject(`Line ${entry.line}`, one)))
      trades.push({
        line: entry.line,
        description: describeTerms(terms),
        title: titleOf(terms, entry.assets),
        ...positionOf(entry.trade, book.settings, valuation),
        alone: summaryOf(valuation).figures,
        inBook: { seller, buyer },
      })
    }
    return {
      printed: { trades, warnings },
      sheets: [sheetOf('What if', whatIfFields, trades, book.settings.currency)],
    }
  },
}
