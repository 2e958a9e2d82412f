import { z } from 'zod'
import { InputError } from '../../../../src-engine/base/input.ts'
import { warningIf } from '../../../../src-engine/base/warnings.ts'
import { curveSchema } from '../../../../src-engine/market/curve.ts'
import { bookView } from '../../../book/blotter.ts'
import { checkFlags, flagOf } from '../../../command-line/check-flags.ts'
import type { CommandHandlers } from '../../../command-line/command.ts'
import { blankAsset } from '../../../domain/asset.ts'
import { currencyAsset, currencyCode, isForeign, majorOf } from '../../../domain/currency.ts'
import { dividendSchema } from '../../../domain/dividends.ts'
import { deliverableSchema, settlementPriceSchema } from '../../../domain/listed-contracts.ts'
import { bookNeeds } from '../../../domain/needs.ts'
import { splitSchema } from '../../../domain/splits.ts'
import { assetRecords, deleteAsset } from '../../../market-data/assets.ts'
import { marketState } from '../../../market-data/market-state.ts'
import { deleteDeliverable, setDeliverable, setDividend, setSettlement } from '../../../market-data/records.ts'
import { recordSplit, undoSplit } from '../../../market-data/splits.ts'
import { assetSummary, assetWarnings, currencySummary, dividendSummary } from '../../../market-data/summaries.ts'
import type { BookFile } from '../../../store/book-file.ts'
import type { marketCommands } from './definition.ts'
import { curveFrom, editAsset, type AssetFlags } from './edit-asset.ts'

const givenFlags = (flags: object) => Object.entries(flags).flatMap(([key, value]) => (value === undefined ? [] : key))

function refuseFlags(flags: object, reason: string, allowed: string[] = []): void {
  const key = givenFlags(flags).find((one) => !allowed.includes(one))
  if (key) throw InputError.at(flagOf(key), reason)
}

function needed<Value>(flag: string, value: Value | undefined): Value {
  if (value === undefined) throw InputError.at(flag, 'is required')
  return value
}

function printedAsset(book: BookFile, id: number) {
  const state = marketState(book)
  const asset = state.assets.find((one) => one.id === id)!
  const summary = asset.kind === 'currency' ? currencySummary(state, asset) : assetSummary(state, asset)
  return { printed: { ...summary, warnings: assetWarnings(state, asset) } }
}

function deleted(book: BookFile, name: string, flags: AssetFlags) {
  refuseFlags(flags, 'cannot be given with --delete', ['delete'])
  const asset = book.assets.requireNamed(name)
  deleteAsset(book, asset.id)
  return { printed: { deleted: asset.name } }
}

/** The book's own currency has only a curve. */
function ownCurrency(book: BookFile, flags: AssetFlags) {
  refuseFlags(flags, `does not apply to ${book.settings.currency}, the book's own currency`, [
    'rate',
    'zeroRate',
    'clear',
  ])
  const given = curveFrom(flags)
  if (given !== undefined)
    book.configure({ curve: checkFlags(curveSchema.nullable(), given!, { discountFactors: '--zero-rate' }) })
  const { currency, curve, curveDate } = book.settings
  return { printed: { code: currency, name: currency, quotedIn: currency, spot: 1, curve, curveDate } }
}

export const commands: CommandHandlers<typeof marketCommands> = {
  async needs({ args, openBook }) {
    const view = bookView(await openBook(args.book))
    const { date, lines, blocking, advisory } = bookNeeds(view)
    const names = new Map(view.assets.map(({ id, name }) => [id, name]))
    const printable = lines.map(({ assetId, needs, ...line }) => ({
      id: assetId,
      ...line,
      needs: needs.map(({ otherId, ...one }) => ({ ...one, ...(otherId && { with: names.get(otherId) }) })),
    }))
    return {
      printed: {
        valuationDate: view.settings.valuationDate,
        dateAdvice: date,
        blocking,
        advisory,
        assets: printable.filter(({ kind }) => kind !== 'currency'),
        currencies: printable.filter(({ kind }) => kind === 'currency'),
      },
    }
  },

  async asset({ args: { book: path, name }, flags, openBook, runner }) {
    const book = await openBook(path)
    if (name === undefined) {
      refuseFlags(flags, 'needs the name of an asset')
      const state = marketState(book)
      return {
        printed: {
          assets: state.assets.filter(({ kind }) => kind !== 'currency').map((asset) => assetSummary(state, asset)),
        },
      }
    }
    if (flags.delete) return deleted(book, name, flags)
    const isNew = !book.assets.named(name) && (flags.spot ?? flags.multiplier) !== undefined
    if (isNew) return printedAsset(book, await editAsset(book, runner, blankAsset(name), flags))
    const asset = book.assets.requireNamed(name)
    if (givenFlags(flags).length > 0) await editAsset(book, runner, asset, flags)
    return printedAsset(book, asset.id)
  },

  async currency({ args, flags, openBook, runner }) {
    const book = await openBook(args.book)
    if (args.code === undefined) {
      refuseFlags(flags, 'needs the code of a currency')
      const state = marketState(book)
      const currencies = state.assets
        .filter(({ kind }) => kind === 'currency')
        .map((asset) => currencySummary(state, asset))
      return { printed: { currency: state.settings.currency, currencies } }
    }
    if (!isForeign(args.code, book.settings)) return ownCurrency(book, flags)
    const { code, perMajor } = majorOf(checkFlags(z.object({ code: currencyCode }), args, { code: args.code }).code)
    if (perMajor !== 1 && flags.spot !== undefined)
      throw InputError.at('--spot', `must be set on ${code}, of which ${args.code} is a hundredth`)
    if (flags.delete) return deleted(book, code, flags)
    const known = currencyAsset(book.assets.all(), code)
    if (!known && book.assets.named(code)) {
      throw new InputError(
        `${code} is an asset, not a currency. Rename it, or if its closes are ${book.settings.currency} for one ${code}, run \`hurdle asset BOOK ${code} --kind currency\`.`,
      )
    }
    if (givenFlags(flags).length > 0) {
      return printedAsset(
        book,
        await editAsset(book, runner, known ?? { ...blankAsset(code), kind: 'currency' }, flags),
      )
    }
    if (!known)
      throw new InputError(
        `The book has no currency ${code}. Import its exchange rates, or add it with --rate or --spot.`,
      )
    return printedAsset(book, known.id)
  },

  async dividend({ args, flags, openBook }) {
    const book = await openBook(args.book)
    const { id, name } = book.assets.requireNamed(args.asset)
    if (givenFlags(flags).length > 0) {
      const exDate = needed('--date', flags.date)
      const amount = flags.delete ? null : checkFlags(dividendSchema, { exDate, amount: flags.amount }).amount
      setDividend(book, { assetId: id, exDate, amount })
    }
    const { assets, settings } = marketState(book)
    const inForce = dividendSummary(
      assets.find((asset) => asset.id === id)!,
      settings.valuationDate,
    )
    return { printed: { asset: name, record: book.dividends.asPaid(id), inForce } }
  },

  async split({ args, flags, openBook }) {
    const book = await openBook(args.book)
    const { id, name } = book.assets.requireNamed(args.asset)
    let restated = false
    if (flags.undo) {
      const split = book.splits.of(id).findLast(({ exDate }) => exDate === (flags.date ?? exDate))
      if (!split) throw new InputError(`${name} has no split${flags.date ? ` on ${flags.date}` : ''} to undo.`)
      undoSplit(book, split.id)
    } else if (givenFlags(flags).length > 0) {
      const split = checkFlags(splitSchema, { exDate: flags.date, ratio: flags.ratio }, { exDate: '--date' })
      try {
        restated = recordSplit(book, id, split, { restated: flags.closes && flags.closes === 'adjusted' }).restated
      } catch (error) {
        const problem = error instanceof InputError && error.problems.find(({ field }) => field === 'restated')
        throw problem ? InputError.at('--closes', problem.message) : error
      }
    }
    const message = `${name}'s closes were already adjusted for this split, so they are not adjusted again. Trades and hedges are.`
    return {
      printed: {
        asset: name,
        splits: assetRecords(book, id).splits,
        warnings: warningIf(restated, 'closes-restated', message),
      },
    }
  },

  async settlement({ args, flags: { on, ...flags }, openBook }) {
    const book = await openBook(args.book)
    const { id: assetId, name } = book.assets.requireNamed(args.asset)
    if (flags.delete) setSettlement(book, { assetId, on, date: needed('--date', flags.date), price: null })
    else if (givenFlags(flags).length > 0)
      setSettlement(book, checkFlags(settlementPriceSchema, { assetId, on, ...flags }))
    return {
      printed: {
        asset: name,
        settlements: assetRecords(book, assetId).settlements.map(({ date, on, price }) => ({ date, on, price })),
      },
    }
  },

  async deliverable({ args: { book: path, root }, flags, openBook }) {
    const book = await openBook(path)
    if (root === undefined) refuseFlags(flags, 'needs a root')
    else if (flags.delete) deleteDeliverable(book, root)
    else if (givenFlags(flags).length > 0) {
      const { asset, ...terms } = flags
      const before = book.deliverables.find(root)
      const assetId = !asset && before ? before.assetId : book.assets.requireNamed(asset ?? root.replace(/\d$/, '')).id
      setDeliverable(book, checkFlags(deliverableSchema, { ...before, ...terms, root, assetId }, { root: 'root' }))
    }
    const names = book.assets.names()
    return {
      printed: {
        deliverables: book.deliverables.all().map(({ assetId, ...terms }) => ({ ...terms, asset: names.get(assetId) })),
      },
    }
  },
}
