import { call } from '../state/api.ts'
import { useDeletion } from '../ui/commands.ts'

export function useTradeDeletion() {
  const deletion = useDeletion()
  return (id: number) =>
    deletion(
      `Trade ${id}`,
      () => call('trade.delete', { id }),
      () => call('trade.restore', { id }),
    )
}
