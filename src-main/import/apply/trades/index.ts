// Books a file of trades. Each step reads what the steps before it wrote, so a preview runs them all and rolls them back.
import { warning, warningIf, type Warning } from '../../../../src-engine/base/warnings.ts'
import type { ImportOutcome, Reading } from '../../../domain/import.ts'
import { assetIdsOf } from '../../../domain/trade.ts'
import type { BookFile } from '../../../store/book-file.ts'
import { Findings } from '../../findings.ts'
import { LineError } from '../../line-error.ts'
import type { TradeFile } from '../../statements/index.ts'
import { dateOf, type Entry } from '../../trades/entry.ts'
import { signatureOf } from '../../trades/mapping.ts'
import type { Steps } from '../tally.ts'
import { assignAccounts } from './accounts.ts'
import { TradeAssets } from './assets.ts'
import { Drafts } from './drafts.ts'
import { bookFills, noteUnopened } from './fills.ts'
import { keepAcceptedPositions } from './kept-positions.ts'
import { pendingEntries } from './pending.ts'
import { reconcile } from './reconcile.ts'
import { bookRemovals, inferRemovals, isRemoval } from './removals.ts'
import { Booking } from './booking.ts'
import { bookConversions, takeSplits } from './split-lines.ts'
import { bookTemplateLines } from './template-lines.ts'
import { unmodelledDealings } from './unmodelled.ts'

/** Giving an asset a currency changes every position on it, so the file may do so only if it lists them all. */
function currencyWarnings({ denominated }: TradeAssets, otherAssetIds: Set<number>, home: string): Warning[] {
  return Array.from(denominated, ([{ id, name, currency }, line]) => {
    if (otherAssetIds.has(id))
      throw new LineError(
        `Line ${line}, Currency: is ${currency}, but the book has other positions on ${name} in ${home}. If ${name} trades in ${currency}, set that on the asset first. If not, set the line’s Settlement to quanto.`,
      )
    return warning(
      'asset-currency-set',
      `${name} had no currency of its own, and takes ${currency} from line ${line}. Its closes are read as ${currency}.`,
    )
  })
}

/** Creates the assets that the lines name, and puts the lines in units. */
function* inUnits(written: Entry[], assets: TradeAssets): Steps<Entry[]> {
  // A line that gives a future's own expiry and multiplier serves the options on it, wherever they stand in the file.
  for (const entry of written) {
    assets.of(entry)
    if ('hedge' in entry) assets.takeFuture(entry)
  }
  const entries: Entry[] = []
  for (const one of written) {
    const entry = assets.inUnits(one, written)
    if (entry !== one || 'trade' in entry) assets.takeFuture(entry)
    assets.takeCurrency(entry)
    yield void entries.push(entry)
  }
  assets.write()
  return entries
}

export function* importTrades(
  book: BookFile,
  file: TradeFile & { reading: Reading },
  source: string,
): Steps<ImportOutcome> {
  const { settings } = book
  const findings = new Findings()
  const assets = new TradeAssets(book, findings)
  const named = new Set(file.entries.filter((entry) => !isRemoval(entry)).map((entry) => entry.assets[0]))
  // The expiry of an option that was never booked must not create its underlying.
  const isOnKnownAsset = (entry: Entry) =>
    !isRemoval(entry) || entry.trade.origin!.event !== 'expiry' || named.has(entry.assets[0]) || assets.has(entry)
  const dealings = file.entries.filter(isOnKnownAsset)
  const all = yield* inUnits([...dealings, ...(file.closing?.positions ?? [])], assets)
  const [entries, positions] = [all.slice(0, dealings.length), all.slice(dealings.length)]

  const booking = new Booking(book, source, file, new Drafts(book, assets, findings), findings)
  for (const entry of file.entries) if (!isOnKnownAsset(entry)) booking.skipUnheld(entry)
  const untouched = [...booking.ledger.records]
  yield
  const accountOf = assignAccounts(booking, entries, positions)
  const lines = entries.filter(({ isBrokers }) => isBrokers)
  const fromBroker = takeSplits(booking, [...lines, ...pendingEntries(booking, lines)], positions)
  const accepted = keepAcceptedPositions(booking, fromBroker.map(dateOf))
  const replaced = yield* bookTemplateLines(
    booking,
    entries.filter(({ isBrokers }) => !isBrokers),
  )
  const fills = fromBroker.filter((entry) => !isRemoval(entry) && !entry.split)
  yield* bookFills(booking, fills)
  bookConversions(
    booking,
    fromBroker.filter(({ split }) => split),
  )
  yield* bookRemovals(booking, fromBroker.filter(isRemoval))
  inferRemovals(booking, fills)
  accepted.restore()
  noteUnopened(booking, fills)
  const { rows, reconciled } = yield* reconcile(booking, positions, accountOf)

  const importId = booking.finish({
    reconciled: [...reconciled, ...replaced.reconciled],
    unmodelled: unmodelledDealings(booking, accountOf),
  })
  if (!file.broker) book.mappings.remember(signatureOf(file.headings), file.map)
  const others = untouched.filter((record) => !booking.matched.has(record))
  const otherAssetIds = new Set(
    others.flatMap((one) =>
      'terms' in one ? (one.expiry >= settings.valuationDate ? assetIdsOf(one) : []) : one.assetId,
    ),
  )
  const lastDate = [...entries.map(dateOf), ...reconciled.map(({ date }) => date)].reduce((a, b) => (a > b ? a : b), '')
  const warnings = [
    ...currencyWarnings(assets, otherAssetIds, settings.currency),
    ...booking.warnings,
    ...booking.drafts.warnings,
    ...findings.warnings,
    ...warningIf(
      lastDate > settings.valuationDate,
      'after-valuation-date',
      `The file runs to ${lastDate}, but the book is valued on ${settings.valuationDate}. Later lines count once you move that date.`,
    ),
    ...warningIf(
      assets.created.length > 0,
      'new-assets',
      `New assets, which need prices and a model: ${assets.created.map(({ name }) => name).join(', ')}.`,
    ),
  ]
  const reconciliation = [...rows, ...replaced.rows]
  return {
    effects: booking.effects,
    ...((file.closing || replaced.rows.length > 0) && { reconciliation }),
    ...(booking.skipped.length > 0 && { skipped: booking.skipped }),
    ...(importId && { importId }),
    warnings,
  }
}
