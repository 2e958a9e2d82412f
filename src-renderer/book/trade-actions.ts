import type { TradeView } from '../../src-main/domain/book-view.ts'
import { call } from '../state/api.ts'
import { useCommand, useUndoOffer } from '../ui/commands.ts'

/** Returns a function that deletes a position with all its fills, offers Undo, and resolves to whether it did. */
export function useTradeDeletion() {
  const [attempt, offerUndo] = [useCommand(), useUndoOffer()]
  return (id: number) =>
    attempt(async () => {
      const { ids } = await call('trade.delete', { id, whole: true })
      offerUndo(`Trade ${id} deleted${ids.length > 1 ? `, with all its ${ids.length} fills` : ''}.`, () =>
        call('trade.restore', { id: ids[0], others: ids.slice(1) }),
      )
    })
}

/** A closing may be learnt of after the expiry, so a position that ran to its end can still take one. */
export const isClosable = ({ quantity, exercisedOn, closes, tradeDate }: TradeView, today: string): boolean =>
  quantity > 0 && !exercisedOn && !closes && tradeDate <= today
