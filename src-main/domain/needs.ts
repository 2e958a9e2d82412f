// What each asset and currency behind a book's open positions still needs, before a run and for the run to be right.
import { correlationLookup, type AssetView } from './asset.ts'
import { assetNeeds, currencyNeeds, need, type Need, type Use } from './asset-needs.ts'
import type { BookView, TradeView } from './book-view.ts'
import { currencyAsset, currencyOf, isForeign, majorOf } from './currency.ts'
import { isAdjustedRoot } from './option-roots.ts'
import { assetIdsOf } from './trade.ts'
import { dateAdvice, type DateAdvice } from './valuation-date.ts'

/** An asset or a currency that the book uses, with what it needs. The list may be empty. */
export interface NeedsLine extends Use {
  name: string
  kind: AssetView['kind']
  /** Null for the book's own currency, and for a foreign one that the book has nothing on yet. */
  assetId: number | null
  needs: Need[]
}

export interface BookNeeds {
  date: DateAdvice | null
  /** The assets in the book's order, then the book's currency, then the foreign ones. */
  lines: NeedsLine[]
  /** The number of needs that stop a trade from being valued, and of those that only make the figures less right. */
  blocking: number
  advisory: number
}

type NeedyBook = Pick<
  BookView,
  'settings' | 'assets' | 'correlations' | 'trades' | 'hedges' | 'lastRun' | 'lastDealtOn'
>

/** An open trade with its underlyings, and the foreign currencies that it is exposed to. */
interface Exposure {
  trade: TradeView
  assets: AssetView[]
  codes: string[]
}

const foreignCodes = ({ settings }: NeedyBook, codes: string[]) => [
  ...new Set(codes.filter((code) => isForeign(code, settings)).map((code) => majorOf(code).code)),
]
const ownCode = (book: NeedyBook, asset: AssetView) =>
  asset.kind === 'currency' ? asset.name : currencyOf(asset, book.settings)

function exposuresOf(book: NeedyBook): Exposure[] {
  const byId = new Map(book.assets.map((asset) => [asset.id, asset]))
  return book.trades
    .filter(({ state }) => state !== 'ended')
    .map((trade) => {
      const assets = assetIdsOf(trade).flatMap((id) => byId.get(id) ?? [])
      return {
        trade,
        assets,
        codes: foreignCodes(book, [...assets.map((asset) => ownCode(book, asset)), trade.currency]),
      }
    })
}

function deliverableNeeds(asset: AssetView, trades: TradeView[]): Need[] {
  const roots = new Set(trades.flatMap(({ listing }) => listing?.root?.toUpperCase() ?? []))
  return [...roots]
    .filter((root) => isAdjustedRoot(root, asset) && !asset.deliverableRoots.includes(root))
    .map((root) => ({
      ...need(
        'deliverable',
        true,
        `${root} is an adjusted root. Enter the shares and the cash that one contract delivers.`,
        `deliverable BOOK ${root} --shares SHARES`,
      ),
      root,
    }))
}

/** A trade that pays in its assets' own currency can be valued without their correlation with that currency. */
function correlatedFactors({ settings }: NeedyBook, { trade, assets, codes }: Exposure): string[] {
  const isConverted = assets.some((one) => majorOf(currencyOf(one, settings)).code !== majorOf(trade.currency).code)
  return [...assets.map(({ name }) => name), ...(isConverted ? codes : [])]
}

/** `missing` are the assets that it has no correlation with. `joint` lists the factors of each trade on several. */
function correlationNeeds(asset: AssetView, missing: AssetView[], joint: string[][]): Need[] {
  const partners = new Set(joint.filter((names) => names.includes(asset.name)).flat())
  return missing.map((other) => {
    const blocks = partners.has(other.name)
    const pair = `${asset.name} and ${other.name}`
    const message =
      asset.stepsPerYear !== other.stepsPerYear
        ? `${pair} are modelled on different steps, so they cannot be correlated. Fit them on the same.`
        : `${pair} have no correlation, so ${blocks ? 'a trade on both cannot be valued' : 'the capital takes it as 0'}.`
    const command = `${asset.kind === 'currency' ? 'currency' : 'asset'} BOOK ${asset.name} --correlation ${other.name}=VALUE`
    return { ...need('correlation', blocks, message, command), otherId: other.id }
  })
}

/** The trades that fail for a reason that no other need covers, such as a missing fixing, under their first underlying. */
function addFailures(lines: NeedsLine[], exposures: Exposure[]): void {
  const blocked = new Set(lines.filter(({ needs }) => needs.some(({ blocks }) => blocks)).map(({ name }) => name))
  for (const { trade, assets, codes } of exposures) {
    if (trade.state !== 'failed' || [...assets.map(({ name }) => name), ...codes].some((name) => blocked.has(name)))
      continue
    const { needs } = lines.find(({ assetId }) => assetId !== null && assetId === assets[0]?.id) ?? lines[0]
    const same = needs.find(({ kind, message }) => kind === 'trade' && message === trade.reason)
    if (same) same.tradeIds!.push(trade.id)
    else needs.push({ ...need('trade', true, trade.reason!, null), tradeIds: [trade.id] })
  }
}

export function bookNeeds(book: NeedyBook): BookNeeds {
  const { assets, settings, hedges } = book
  const exposures = exposuresOf(book)
  const heldOf = (id?: number) => hedges.find(({ assetId }) => assetId === id)?.held ?? 0
  const tradesOn = new Map(assets.map((asset) => [asset, [] as TradeView[]]))
  for (const { trade, assets: own } of exposures) for (const asset of own) tradesOn.get(asset)!.push(trade)
  const traded = assets.filter((asset) => tradesOn.get(asset)!.length > 0)
  const used = assets.filter((asset) => traded.includes(asset) || heldOf(asset.id) !== 0)

  const exposedCodes = new Set(exposures.flatMap(({ codes }) => codes))
  const simulated = [
    ...traded.filter(({ kind }) => kind !== 'currency'),
    ...assets.filter(({ kind, name }) => kind === 'currency' && exposedCodes.has(name)),
  ].filter(({ model }) => model)
  const between = correlationLookup(book.correlations)
  const joint = exposures.map((one) => correlatedFactors(book, one)).filter(({ length }) => length > 1)
  /** Each pair of simulated assets that has no correlation is listed once, under the later of the two. */
  function pairNeeds(asset?: AssetView): Need[] {
    if (!asset || !simulated.includes(asset)) return []
    const missing = simulated.slice(0, simulated.indexOf(asset)).filter(({ id }) => !between(asset.id, id))
    return correlationNeeds(asset, missing, joint)
  }

  const sourceIdOf = ({ proxy, future, model, borrowsModel, span }: AssetView) =>
    proxy?.assetId ?? (borrowsModel || (!model && !span) ? future?.underlyingId : undefined)
  const assetLines = assets.flatMap((asset): NeedsLine[] => {
    const { id, name, kind } = asset
    const lendsTo = used.filter((other) => sourceIdOf(other) === id).map((other) => other.name)
    if (kind === 'currency' || !(used.includes(asset) || lendsTo.length > 0)) return []
    const use = { trades: tradesOn.get(asset)!.length, held: heldOf(id), lendsTo }
    const needs = [
      ...assetNeeds(book, asset, use),
      ...deliverableNeeds(asset, tradesOn.get(asset)!),
      ...pairNeeds(asset),
    ]
    return [{ name, kind, assetId: id, ...use, needs }]
  })

  const foreign = foreignCodes(book, [...exposedCodes, ...used.map((asset) => ownCode(book, asset))]).sort()
  const currencyLines = [...(used.length + exposures.length > 0 ? [settings.currency] : []), ...foreign].map(
    (name): NeedsLine => {
      const asset = currencyAsset(assets, name)
      const trades = exposures.filter(({ codes }) => name === settings.currency || codes.includes(name)).length
      const use = { trades, held: heldOf(asset?.id), lendsTo: [] }
      const needs = [...currencyNeeds(book, name, use), ...pairNeeds(asset)]
      return { name, kind: 'currency', assetId: asset?.id ?? null, ...use, needs }
    },
  )

  const lines = [...assetLines, ...currencyLines]
  addFailures(lines, exposures)
  const all = lines.flatMap(({ needs }) => needs)
  const blocking = all.filter(({ blocks }) => blocks).length
  return { date: dateAdvice(book), lines, blocking, advisory: all.length - blocking }
}

export const isAnythingNeeded = ({ date, blocking, advisory }: BookNeeds): boolean =>
  date !== null || blocking + advisory > 0
