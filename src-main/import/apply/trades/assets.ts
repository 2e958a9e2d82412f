// The assets that a file of trades names, and what its lines say about them.
import { blankAsset, type AssetDraft, type BookAsset } from '../../../domain/asset.ts'
import { currencyOf, isForeign, majorOf } from '../../../domain/currency.ts'
import { symbolOf } from '../../../domain/file-matching.ts'
import { isAdjustedRoot } from '../../../domain/option-roots.ts'
import type { BookSettings } from '../../../domain/settings.ts'
import { scaleSlip } from '../../../domain/strike-scale.ts'
import { levelsOf } from '../../../domain/trade.ts'
import type { BookFile } from '../../../store/book-file.ts'
import { MAJOR_CURRENCIES, unitFactor } from '../../cells/currencies.ts'
import { futureCode, futureRoot, thirdFridayOf } from '../../cells/futures.ts'
import { withoutSector } from '../../cells/option-names.ts'
import { readPair } from '../../cells/pairs.ts'
import type { Findings } from '../../findings.ts'
import { LineError } from '../../line-error.ts'
import { dateOf, recordOf, UNDATED, type Entry } from '../../trades/entry.ts'
import { multiplierQuestion, sized } from '../../trades/multipliers.ts'

/** An asset that has not been created yet has a temporary negative id. */
export type NamedAsset = AssetDraft & Partial<BookAsset> & { id: number }

/** One spelling for a ticker, so that BRK/B, "BRK B" and the option root BRKB are one share. VOD.L and "VOD LN Equity" keep their markets. */
const tickerOf = (name: string) => symbolOf(withoutSector(name))

export class TradeAssets {
  readonly created: NamedAsset[] = []
  /** The assets that take their currency from the file, each with the line that gives it. */
  readonly denominated = new Map<NamedAsset, number>()
  readonly #isNew = new Set<NamedAsset>()
  readonly #listedIn = new Map<NamedAsset, string>()
  readonly #changed = new Set<NamedAsset>()
  /** The line that first states each asset's currency. */
  readonly #statedOn = new Map<NamedAsset, number>()
  readonly #byName: Map<string, NamedAsset>
  /** The asset that each name of the file was found to be. A future's name starts with a slash. */
  readonly #found = new Map<string, NamedAsset>()
  readonly #spots = new Map<string, number | undefined>()
  readonly #book: BookFile
  readonly #settings: BookSettings
  readonly #findings: Findings

  constructor(book: BookFile, findings: Findings) {
    this.#book = book
    this.#settings = book.settings
    this.#findings = findings
    this.#byName = new Map(book.assets.all().map((asset) => [asset.name.toLowerCase(), asset]))
  }

  /** The underlyings of a line. An adjusted root is on the asset that it delivers. */
  of(entry: Entry): NamedAsset[] {
    const delivered = this.#deliverableOf(entry)?.assetId
    const asset = delivered && [...this.#byName.values()].find(({ id }) => id === delivered)
    return asset ? [asset] : entry.assets.map((name) => this.#listing(name, entry))
  }

  #deliverableOf(entry: Entry) {
    const root = 'trade' in entry && !entry.future ? entry.listed?.root : undefined
    return root && isAdjustedRoot(root) ? this.#book.deliverables.find(root) : undefined
  }

  has(entry: Entry): boolean {
    return this.#known(entry.assets[0], entry) !== undefined
  }

  /** A broker spells a name in its own way, while a template gives the book's. */
  #known(name: string, { future, isBrokers }: Entry): NamedAsset | undefined {
    // /ESH5 is ESH5, but /CL is not the share CL.
    const hasMonth = futureRoot(name) !== name.replace(/^\//, '').toUpperCase()
    const isSame = (asset: NamedAsset) =>
      future
        ? (asset.future || hasMonth || asset.name.startsWith('/')) && futureCode(asset.name) === futureCode(name)
        : isBrokers && !asset.name.startsWith('/') && tickerOf(asset.name) === tickerOf(name)
    return this.#byName.get(name.toLowerCase()) ?? [...this.#byName.values()].find(isSame)
  }

  /** A broker can use one symbol for a share's listings in two currencies. The second is then an asset of its own, such as "SHOP CAD". */
  #listing(name: string, entry: Entry): NamedAsset {
    const code =
      entry.currency && recordOf(entry).origin?.broker && entry.isBrokers ? majorOf(entry.currency).code : undefined
    if (!code) return this.#named(name, entry)
    const other = `${name} ${code}`
    if (this.#byName.has(other.toLowerCase())) return this.#named(other, entry)
    const asset = this.#named(name, entry)
    if (!this.#listedIn.has(asset)) this.#listedIn.set(asset, majorOf(asset.currency ?? code).code)
    return this.#listedIn.get(asset) === code ? asset : this.#named(other, entry)
  }

  #named(name: string, entry: Entry): NamedAsset {
    const key = `${entry.future ? '/' : ' '}${name}`
    if (this.#found.has(key)) return this.#found.get(key)!
    const known = this.#known(name, entry)
    if (known && !entry.future && known.name.toLowerCase() !== name.toLowerCase())
      this.#findings.note('asset-matched', 'Symbols are taken for assets of a like name', `${name} is ${known.name}`)
    return this.#found.set(key, known ?? this.#create(name, Boolean(entry.future))).get(key)!
  }

  #create(name: string, future: boolean): NamedAsset {
    // EURUSD in a dollar book is the book's exchange rate for EUR.
    const pair = !future && /^[a-z]{3}\/?[a-z]{3}(=x)?$/i.test(name) ? readPair(name) : undefined
    const code = pair?.quote === this.#settings.currency ? pair.base : undefined
    const holder = code && this.#byName.get(code.toLowerCase())
    if (holder && holder.kind === 'currency') return holder
    const own = code && !holder ? code : name
    const isCurrency =
      !future && (own === code || (MAJOR_CURRENCIES.includes(own) && own !== 'USD' && isForeign(own, this.#settings)))
    const asset: NamedAsset = {
      ...blankAsset(own),
      kind: isCurrency ? 'currency' : 'spot',
      id: -1 - this.created.length,
    }
    this.created.push(asset)
    this.#isNew.add(asset)
    this.#byName.set(own.toLowerCase(), asset)
    return asset
  }

  /** The price that a trade's levels were set against, in the asset's currency. */
  spotOf(asset: NamedAsset, date: string): number | undefined {
    if (this.#isNew.has(asset)) return undefined
    const closeOn = (day: string) => {
      const key = `${asset.id} ${day}`
      if (!this.#spots.has(key)) this.#spots.set(key, this.#book.assets.lastClose(asset.id, day)?.value)
      return this.#spots.get(key)
    }
    return closeOn(date) ?? asset.spotOverride ?? closeOn(this.#settings.valuationDate)
  }

  /** Returns the line in units, from the multiplier of its future or of its deliverable. Asks if a future has none. */
  inUnits(entry: Entry, entries: Entry[]): Entry {
    const [asset] = this.of(entry)
    const deliverable = this.#deliverableOf(entry)
    const root = 'trade' in entry && !entry.future ? entry.listed?.root : undefined
    if (root && !deliverable && isAdjustedRoot(root, asset))
      this.#findings.note(
        'adjusted-root',
        `${root} is an adjusted contract on ${asset.name}, and cannot be valued until its deliverable is entered in Market data or with \`hurdle deliverable\``,
        `line ${entry.line}`,
      )
    if (!entry.unsized) return entry
    const sameRoot = () =>
      [...this.#byName.values()].find(({ name, future }) => future && futureRoot(name) === futureRoot(asset.name))
    const multiplier = deliverable?.multiplier ?? (asset.future ?? (entry.future && sameRoot()?.future))?.multiplier
    if (multiplier && !entry.future && !deliverable)
      this.#findings.note(
        'counted-as-contracts',
        `${asset.name} is a future, so its quantities are read as contracts of ${multiplier} units`,
        `line ${entry.line}`,
      )
    if (multiplier) return sized(entry, multiplier)
    if (entry.future) throw multiplierQuestion(entry, entries)
    return entry
  }

  /** Makes a line's asset a future, if it is new or its name is a future's symbol. */
  takeFuture(entry: Entry): void {
    const [asset] = this.of(entry)
    if (!entry.future?.multiplier) return
    const { multiplier, expiry: stated } = entry.future
    const note = (code: string, message: string) => this.#findings.note(code, message, `line ${entry.line}`)
    if (asset.future) {
      if (asset.future.multiplier !== multiplier)
        throw new LineError(
          `Line ${entry.line} gives ${asset.name} a multiplier of ${multiplier}, but it has one of ${asset.future.multiplier}.`,
        )
      if (stated && stated !== asset.future.expiry)
        note(
          'future-expiry-differs',
          `${asset.name} keeps its expiry of ${asset.future.expiry}, although the file says ${stated}. Give each contract month a name of its own`,
        )
      return
    }
    const optionExpiry = 'trade' in entry ? entry.trade.expiry : undefined
    const usual = thirdFridayOf(
      asset.name,
      optionExpiry ?? (dateOf(entry) === UNDATED ? this.#settings.valuationDate : dateOf(entry)),
    )
    const expiry = stated ?? [usual, optionExpiry].filter(Boolean).sort().at(-1)
    const paysDividends = asset.dividendYield !== 0 || asset.cashDividends.length > 0
    const mayBecome =
      asset.kind === 'spot' &&
      !asset.simulated &&
      !paysDividends &&
      (asset.id < 0 || usual || asset.name.startsWith('/'))
    if (!mayBecome || !expiry) {
      const cause = mayBecome ? 'the file gives no expiry for it' : 'it is not a future in the book'
      return note(
        'future-as-spot',
        `A future is booked as units of ${asset.name} itself, which pay funding, as ${cause}`,
      )
    }
    Object.assign(asset, { kind: 'future', future: { multiplier, expiry, underlyingId: null } })
    this.#changed.add(asset)
    if (stated)
      note('future-recorded', `${asset.name} becomes a future with a multiplier of ${multiplier}, expiring ${expiry}`)
    else
      note(
        'future-expiry-assumed',
        `${asset.name} becomes a future with a multiplier of ${multiplier}. The file does not give its expiry, so ${expiry} is assumed; correct it in Market data`,
      )
  }

  /** Gives a line's currency to an asset that has none, and refuses one that conflicts. A quanto or a composite says nothing of its assets. */
  takeCurrency(entry: Entry): void {
    const { currency: stated, line } = entry
    const assets = this.of(entry)
    const settlement = 'trade' in entry ? entry.trade.terms.settlement : 'foreign'
    if (!stated || (settlement ? settlement !== 'foreign' : assets.length > 1)) return
    for (const asset of assets) {
      const inForce = currencyOf(asset, this.#settings)
      const earlier = this.#statedOn.get(asset)
      const isOpen = !asset.currency && asset.kind !== 'currency' && earlier === undefined
      this.#statedOn.set(asset, earlier ?? line)
      if (stated === inForce) continue
      // A line in pence on a sterling asset shows that the asset is in pence only if its strike is near the spot.
      const spot = 'trade' in entry ? this.spotOf(asset, entry.trade.tradeDate) : this.spotOf(asset, entry.hedge.date)
      const levels =
        'trade' in entry ? levelsOf(entry.trade.terms).map(({ level }) => level) : [entry.hedge.price ?? NaN]
      const isOtherUnit = spot && levels.some((level) => scaleSlip(level, spot))
      if (isOpen && !(unitFactor(stated, inForce) && isOtherUnit)) {
        asset.currency = stated
        this.#changed.add(asset)
        this.denominated.set(asset, line)
      } else if (majorOf(stated).code !== majorOf(inForce).code) {
        const source =
          earlier !== undefined && (!asset.currency || this.denominated.has(asset))
            ? `line ${earlier} has`
            : 'the book has'
        const remedy = 'trade' in entry ? ', or set its Settlement to quanto or composite' : ''
        throw new LineError(
          `Line ${line}, Currency: is ${stated}, but ${source} ${asset.name} in ${inForce}. Correct the currency of either${remedy}.`,
        )
      }
    }
  }

  /** Stores the new and changed assets. The new ones then have their real ids. */
  write(): void {
    for (const asset of this.#changed) if (asset.id > 0) this.#book.assets.save(asset)
    for (const asset of this.created) asset.id = this.#book.assets.save({ ...asset, id: undefined })
  }
}
