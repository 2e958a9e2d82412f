import type { ImportSummary } from '../../../store/imports.ts'
import { ORE } from '../../statements/brokers.ts'
import type { AccountOf } from './accounts.ts'
import type { Booking } from './booking.ts'

/** The file's dealings in instruments that are not modelled, each with a key that is the same in any file that has it. */
export function unmodelledDealings({ file, book }: Booking, accountOf: AccountOf): ImportSummary['unmodelled'] {
  const counts = new Map<string, number>()
  return file.unmodelled
    .filter(({ isPosition }) => !isPosition && file.broker !== ORE)
    .map(({ name, description, kind, quantity, price, date = book.settings.valuationDate, account: written }) => {
      const account = accountOf(written)
      const contents = JSON.stringify([name, date, quantity, price])
      const count = (counts.get(account + contents) ?? 0) + 1
      counts.set(account + contents, count)
      return { name, description, kind, ...(account && { account }), quantity, date, key: `${contents} ${count}` }
    })
}
