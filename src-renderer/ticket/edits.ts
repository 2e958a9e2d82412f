// Changes to a draft that reach further than one field: its product, its underlyings and its settlement.
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products } from '../../src-engine/products/index.ts'
import { isPerAsset } from '../../src-engine/products/terms.ts'
import type { AssetView, BookMarket } from '../../src-main/domain/asset.ts'
import { STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import type { Denomination } from '../../src-main/domain/denomination.ts'
import { isListedOption } from '../../src-main/domain/dealings.ts'
import { optionStyleOf } from '../../src-main/domain/listed-contracts.ts'
import { scaleSlip } from '../../src-main/domain/strike-scale.ts'
import { isRainbow } from '../../src-main/domain/trade-names.ts'
import { isPlainOption, isRebased, type Terms } from '../../src-main/domain/trade.ts'
import { defaultContract, offeredAssets, underlyingOn, type Draft } from './draft.ts'
import {
  contractSpot,
  isSame,
  settle,
  settlementChoices,
  statedSettlement,
  underlyingsOf,
} from '../shared/settlement.ts'

const spotsOf = (market: BookMarket, draft: Draft) =>
  new Map(underlyingsOf(market, draft).map((asset) => [asset.id, contractSpot(market, draft, asset).value]))

/** A level at the same moneyness on another spot. One that was in the wrong unit, and is now in the right one, is kept. */
function rescaled(level: number, from = 0, to = 0, figures: number): number {
  const isCorrected = scaleSlip(level, from) && Math.abs(Math.log(level / to)) < Math.LN2
  return from > 0 && to > 0 && from !== to && !isCorrected ? toFigures((level * to) / from, figures) : level
}

/** Drops the listing terms that the contract can no longer have. */
function fitListing(draft: Draft): void {
  if (!isPlainOption(draft.terms.kind)) delete draft.listing
  else if (draft.listing && draft.terms.settlement) draft.listing.delivery = 'cash'
}

/** The settlement that the user chose, or undefined if the draft has the usual one for its assets. */
function chosenSettlement(market: BookMarket, draft: Draft): Denomination | undefined {
  const stated = statedSettlement(market, draft)
  return isSame(stated, settlementChoices(market, draft)[0]) ? undefined : stated
}

/**
 * Makes a change, and then rescales strikes, barriers and initial levels to keep their moneyness. A settlement that the
 * user chose is kept if it still applies. The expiry is brought in to that of a future that the contract is on.
 */
function keepingMoneyness(market: BookMarket, draft: Draft, change: () => void, wanted?: Denomination): void {
  const [before, firstId] = [spotsOf(market, draft), draft.underlyings[0].assetId]
  change()
  settle(market, draft, wanted)
  fitListing(draft)
  const after = spotsOf(market, draft)
  for (const underlying of isRebased(draft.terms.kind) ? draft.underlyings : []) {
    const [from, to] = [before, after].map((spots) => spots.get(underlying.assetId))
    if (from === undefined) underlying.initialLevel = to && to > 0 ? toFigures(to, 7) : underlying.initialLevel
    else underlying.initialLevel &&= rescaled(underlying.initialLevel, from, to, 7)
  }
  for (const { key, input } of isRebased(draft.terms.kind) ? [] : products[draft.terms.kind].terms) {
    const level = draft.terms[key] as number | undefined
    if (input === 'level' && level)
      draft.terms[key] = rescaled(level, before.get(firstId), after.get(draft.underlyings[0].assetId), 4)
  }
  for (const { future } of underlyingsOf(market, draft))
    if (future && future.expiry < draft.expiry && future.expiry > draft.tradeDate) draft.expiry = future.expiry
}

export const chooseSettlement = (market: BookMarket, draft: Draft, wanted: Denomination): void =>
  keepingMoneyness(market, draft, () => {}, wanted)

/** An American option on a share or a future is delivered, as a listed one is. Any other starts as cash-settled. */
function resetListing(market: BookMarket, draft: Draft): void {
  const isDelivered =
    draft.terms.kind === 'american' &&
    !draft.terms.settlement &&
    underlyingsOf(market, draft).some((asset) => optionStyleOf(asset) === 'american')
  if (isDelivered) draft.listing = { settlesOn: 'close', delivery: 'physical' }
  else delete draft.listing
}

export function chooseAsset(market: BookMarket, draft: Draft, m: number, asset: AssetView): void {
  const change = () => (draft.underlyings[m] = underlyingOn(draft.terms.kind, asset))
  keepingMoneyness(market, draft, change, chosenSettlement(market, draft))
  resetListing(market, draft)
}

export const unusedAssets = (market: BookMarket, { underlyings }: Draft): AssetView[] =>
  offeredAssets(market).filter(({ id }) => !underlyings.some(({ assetId }) => assetId === id))

/** Switching among best-of and worst-of options, or among European, American and Bermudan ones, keeps the terms. */
export function chooseProduct(market: BookMarket, draft: Draft, next: Terms): void {
  const [assets, wanted] = [underlyingsOf(market, draft), chosenSettlement(market, draft)]
  if (isPlainOption(next.kind) && isPlainOption(draft.terms.kind)) delete draft.terms.exerciseEverySteps
  else if (!isRainbow(next) || !isRainbow(draft.terms)) {
    Object.assign(draft, defaultContract(next.kind, [...assets, ...unusedAssets(market, draft)]))
    delete draft.currency
    keepingMoneyness(market, draft, () => {}, wanted)
  }
  Object.assign(draft.terms, next)
  if (typeof next.exerciseEverySteps === 'number') {
    const steps = (next.exerciseEverySteps * assets[0].stepsPerYear) / STEP_LENGTHS.daily
    draft.terms.exerciseEverySteps = Math.max(2, Math.round(steps))
  }
  if (!isListedOption(draft)) resetListing(market, draft)
}

/** Adds or removes an underlying, with its entry in each per-asset term. Equal weights are rescaled to sum to 1. */
function resize(market: BookMarket, draft: Draft, changeAssets: () => void, changeTerm: (list: number[]) => void) {
  keepingMoneyness(market, draft, changeAssets, chosenSettlement(market, draft))
  for (const { key, input } of products[draft.terms.kind].terms.filter(isPerAsset)) {
    const list = draft.terms[key] as number[]
    changeTerm(list)
    if (input === 'weights' && list.every((weight) => weight === list[0]))
      list.fill(Number((1 / list.length).toFixed(6)))
  }
}

export const addUnderlying = (market: BookMarket, draft: Draft): void =>
  resize(
    market,
    draft,
    () => draft.underlyings.push(underlyingOn(draft.terms.kind, unusedAssets(market, draft)[0])),
    (list) => list.push(list[0]),
  )

export const removeUnderlying = (market: BookMarket, draft: Draft, m: number): void =>
  resize(
    market,
    draft,
    () => draft.underlyings.splice(m, 1),
    (list) => list.splice(m, 1),
  )
