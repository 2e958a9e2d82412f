import { expect, it } from 'vitest'
import { cashAmount } from '../../src-main/display/format.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { contractOf, contractSchema } from '../../src-main/domain/trade.ts'
import { settlementChoices, settlementName } from '../../src-renderer/shared/settlement.ts'
import { scaleDoubts } from '../../src-renderer/ticket/doubts.ts'
import { newDraft, offeredAssets } from '../../src-renderer/ticket/draft.ts'
import {
  addUnderlying,
  chooseAsset,
  chooseProduct,
  chooseSettlement,
  removeUnderlying,
} from '../../src-renderer/ticket/edits.ts'
import { choiceName, PRODUCT_CHOICES } from '../../src-renderer/ticket/product-choices.ts'
import { SPX } from '../support/jobs.ts'

const future = (expiry) => ({ kind: 'future', future: { multiplier: 50, expiry, underlyingId: null } })
const assets = Object.entries({
  GBP: [1.25, { kind: 'currency' }],
  SEK: [0.12, { kind: 'currency', model: null }],
  ACME: [50, { splits: [{ exDate: '2016-03-15', ratio: 50 }] }],
  VOD: [200, { currency: 'GBp', calendar: 'london' }],
  ESH6: [2000, future('2016-03-18')],
  ESM6: [2000, future('2016-06-17')],
}).map(([name, [value, more]], i) => ({
  ...blankAsset(name),
  ...{ id: i + 1, model: SPX, spot: { value, date: null }, splits: [] },
  ...more,
}))
const market = { assets, settings: { valuationDate: '2016-03-24', currency: 'USD', calendar: 'nyse', holidays: [] } }

function draftOn(name) {
  const draft = newDraft(market)
  chooseAsset(
    market,
    draft,
    0,
    assets.find((asset) => asset.name === name),
  )
  return draft
}
const offered = (draft) => settlementChoices(market, draft).map((one) => settlementName(one, market))

it('offers shares first, and no unfitted currency or expired future unless the trade is on it', () => {
  expect(offeredAssets(market).map(({ name }) => name)).toEqual(['ACME', 'VOD', 'GBP', 'ESM6'])
  expect(offeredAssets(market, [5]).map(({ name }) => name)).toContain('ESH6')
  expect(draftOn('ESM6').expiry).toBe('2016-06-17')
})

it('offers the settlements that fit the underlying', () => {
  expect(offered(draftOn('GBP'))).toEqual(['In USD'])
  expect(offered(draftOn('ACME'))).toEqual(['In USD', 'Quanto, in GBP'])
  expect(offered(draftOn('VOD'))).toEqual(['Foreign, in GBp', 'Foreign, in GBP', 'Quanto, in USD', 'Composite, in USD'])
})

it('restates an at-the-money strike of 200 pence for each settlement', () => {
  const draft = draftOn('VOD')
  const strikes = [1, 2, 3, 0].map((i) => {
    chooseSettlement(market, draft, settlementChoices(market, draft)[i])
    return draft.terms.strike
  })
  expect(strikes).toEqual([2, 200, 2.5, 200])
  expect([draft.currency, draft.terms.settlement]).toEqual([undefined, undefined])
  expect(cashAmount({ amount: 525_000, currency: 'GBp' })).toBe('5,250 GBP')
})

it('keeps a composite through a change of product, with its initial levels in dollars', () => {
  const draft = draftOn('VOD')
  chooseSettlement(market, draft, { settlement: 'composite', currency: 'USD' })
  chooseProduct(market, draft, PRODUCT_CHOICES.get('Basket'))
  addUnderlying(market, draft)
  expect(draft.terms.settlement).toBe('composite')
  expect(draft.underlyings.map(({ initialLevel }) => initialLevel)).toEqual([2.5, 50, 1.25])
})

it('states a quanto only while the underlyings are in different currencies', () => {
  const draft = draftOn('VOD')
  chooseProduct(market, draft, PRODUCT_CHOICES.get('Autocallable'))
  expect(draft.terms.settlement).toBe('quanto')
  removeUnderlying(market, draft, 1)
  expect([draft.currency, draft.terms.settlement]).toEqual([undefined, undefined])
})

it('makes a valid contract of every product, starting from a delivered American option', () => {
  for (const [name, terms] of PRODUCT_CHOICES) {
    const draft = draftOn('VOD')
    chooseProduct(market, draft, PRODUCT_CHOICES.get('American'))
    chooseProduct(market, draft, terms)
    expect(choiceName(draft.terms)).toBe(name)
    expect(contractSchema.safeParse(JSON.parse(JSON.stringify(contractOf(draft)))).error, name).toBeUndefined()
  }
})

it('questions a strike in the wrong unit, but not one that was booked before a split', () => {
  const [pence, split] = [draftOn('VOD'), draftOn('ACME')]
  pence.terms.strike = 2.1
  split.terms.strike = 2500
  expect([pence, split].map((draft) => scaleDoubts(market, draft).length)).toEqual([1, 1])
  expect(scaleDoubts(market, { ...split, tradeDate: '2016-03-01' })).toEqual([])
  chooseSettlement(market, pence, { settlement: 'foreign', currency: 'GBP' })
  expect([pence.terms.strike, scaleDoubts(market, pence)]).toEqual([2.1, []])
})
