import type { Side } from '../../../src-engine/base/side.ts'
import { GOALS, INSTRUMENTS, overlayChoicesSchema } from '../../../src-engine/overlay/choices.ts'
import type { Overlay, OverlayLeg } from '../../../src-engine/overlay/overlay.ts'
import { BOOK_HEDGE_FLAG, param, required } from '../../command-line/parameters.ts'
import { id, type TradeDraft } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

/** Without an `id`, the overlay is for the whole book. */
export const overlayInput = overlayChoicesSchema.extend({ id: id.optional() })

/** An overlay whose legs name their assets. Only a book's legs have dates. */
export interface NamedOverlay extends Overlay {
  legs: (OverlayLeg & { assetName: string; expiry?: string; currency?: string })[]
}

/** Totals are in the book's `currency`, and each leg's prices in its own. */
export interface BookOverlay extends NamedOverlay {
  currency: string
  /** The currency of the cost and the bounds: the trade's, or the book's for a whole book. */
  priceCurrency: string
  /** The side whose cost is shown. */
  side: Side
  legs: (OverlayLeg & { assetName: string; expiry: string; currency: string })[]
  /** The trades that would book the overlay, at the prices shown. */
  trades: TradeDraft[]
}

export const overlay = defineAnalysis({
  calls: { 'lab.overlay': { input: overlayInput, work: 'overlay' } },
  commands: {
    overlay: {
      description: 'choose the few options that cut residual risk most',
      args: { file: required(param.text('file', 'a book, or a .json pricing job')) },
      flags: {
        trade: param.count('trade', 'the number of one trade to hedge; the whole book if left out'),
        legs: param.number('count', 'the maximum number of instruments to trade; 4 if left out'),
        instruments: param.choice('kind', 'the instruments to choose from', INSTRUMENTS),
        goal: param.choice('goal', 'what to minimise, spreads included', GOALS),
        spread: param.number('vol', 'the bid-ask spread of unquoted instruments, in volatility; 0.01 if left out'),
        strikes: param.numbers('list', 'the candidate strikes as shares of the spot, such as 0.8,0.9,1'),
        book: BOOK_HEDGE_FLAG,
      },
      writesTables: true,
    },
  },
})
