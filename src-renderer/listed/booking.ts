import { useMessage } from 'naive-ui'
import type { Input } from '../../src-main/api/index.ts'
import { plain, tradeNumbers } from '../../src-main/display/format.ts'
import { call } from '../state/api.ts'

export const optionName = ({ root = '', strike, type }: { root?: string; strike: number; type: string }): string =>
  `${root} ${plain(strike)} ${type.replace('-', ' ')}`.trim()

/** Returns a function that books orders, and then shows a message naming what it booked. */
export function useBooking() {
  const messages = useMessage()
  return async (request: Input<'listed.book'>): Promise<void> => {
    const { tradeIds, hedgeIds } = await call('listed.book', request)
    const trades = tradeIds.length > 3 ? `${tradeIds.length} trades` : tradeNumbers(tradeIds.map((id) => ({ id })))
    const parts = [tradeIds.length > 0 && trades, hedgeIds.length > 0 && 'the hedge in the asset']
    messages.success(`Booked ${parts.filter(Boolean).join(' and ')}.`)
  }
}
