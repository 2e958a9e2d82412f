// Natural slips in market data and trade files, each of which would give a wrong figure if it passed unremarked.
import { expect, it } from 'vitest'
import { blankAsset, draftOf } from '../../../src-main/domain/asset.ts'
import { staleInputs } from '../../../src-main/domain/stale-inputs.ts'
import { strikeScaleWarnings } from '../../../src-main/domain/strike-scale.ts'
import { saveAsset } from '../../../src-main/market-data/assets.ts'
import { marketState } from '../../../src-main/market-data/market-state.ts'
import { setSettlement } from '../../../src-main/market-data/records.ts'
import { planRun } from '../../../src-main/runs/plan.ts'
import { importingBook } from '../../support/importing.ts'
import { addAsset, marketBook } from '../../support/market-book.ts'

const edit = (book, id, fields) => saveAsset(book, { ...draftOf(book.assets.get(id)), ...fields }, id)
const TRADES = 'Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike,Currency'

it('a future’s price that is set by hand goes stale, and the future follows its underlying’s market', async () => {
  const book = await marketBook()
  const index = addAsset(book, 'SX5E', [5000])
  const future = { multiplier: 10, expiry: '2025-03-21', underlyingId: index }
  const id = saveAsset(book, { ...blankAsset('FESX'), kind: 'future', future, spotOverride: 5010 })
  edit(book, index, { hedgeWithId: id })
  edit(book, index, { currency: 'EUR', calendar: 'eurex' })
  expect(book.assets.get(id)).toMatchObject({ currency: 'EUR', calendar: 'eurex' })
  expect(staleInputs(marketState(book), [], [id])).toEqual([])
  book.configure({ valuationDate: '2025-01-16' })
  expect(staleInputs(marketState(book), [], [id])).toMatchObject([{ asset: 'FESX', date: '2025-01-15' }])
})

it('an inverted yen is refused as a rate, and questioned as a strike', async () => {
  const book = await marketBook()
  const yen = (spotOverride) => saveAsset(book, { ...blankAsset('JPY'), kind: 'currency', spotOverride })
  expect(() => yen(157)).toThrow('157 would be 0.00636943')
  expect(book.assets.get(yen(1 / 157)).spotOverride).toBe(1 / 157)
  expect(strikeScaleWarnings({ kind: 'european', strike: 157 }, 'JPY', 1 / 157)).toHaveLength(1)
})

it('a table of rates is refused under a base that it has a column for', async () => {
  const { add } = await importingBook()
  const table = 'Date,USD,GBP\n2025-01-14,1.0245,0.8428\n2025-01-15,1.03,0.8431'
  await expect(add(table, { fxBase: 'USD' })).rejects.toThrow('cannot be against USD')
})

it('a price a hundredth of the spot is questioned on a hedge, and refused as a settlement', async () => {
  const { book, add } = await importingBook()
  const assetId = addAsset(book, 'VOD', [400])
  expect((await add(`${TRADES}\nhedge,Buy,5000,4,2025-01-15,,VOD,,,`)).codes).toContain('price-scale')
  expect(() => setSettlement(book, { assetId, date: '2025-01-15', on: 'open', price: 4 })).toThrow('a hundredth of')
})

it('a trade keeps its stated currency when its asset is given another', async () => {
  const { book, add } = await importingBook()
  const id = addAsset(book, 'NKY', [38_400])
  await add(`${TRADES}\neuropean,Sell,100,900,2025-01-15,2025-03-14,NKY,put,38000,USD`)
  edit(book, id, { currency: 'JPY' })
  expect(planRun(book).trades[0].reason).toMatch('It pays in USD, and NKY is priced in JPY')
})

it('a root is read from a Symbol column beside the terms', async () => {
  const { book, add } = await importingBook()
  const roots = [',SPX', ',SPXW', 'XYZ,XYZ1', ',VOW3']
  const lines = roots.map((names) => `${names},2025-01-17,100,Put,-1,6,2025-01-13,100`)
  await add(['Underlying,Symbol,Exp,Strike,Type,Quantity,Price,Trade date,Multiplier', ...lines].join('\n'))
  expect(book.assets.all().map(({ name }) => name)).toEqual(['SPX', 'XYZ', 'VOW3'])
  expect(book.trades.all().map(({ listing }) => listing && `${listing.root} ${listing.settlesOn}`)).toEqual([
    'SPX open',
    'SPXW close',
    'XYZ1 close',
    'VOW3 close',
  ])
})

it('a dividend that a second list dates a day later is not paid twice', async () => {
  const { book, add } = await importingBook()
  await add('Ex-date,Dividend\n2024-07-10,1\n2024-10-10,1', { as: 'XYZ' })
  const { codes } = await add('Ex-date,Dividend\n2024-10-11,1\n2025-01-13,1', { as: 'XYZ' })
  expect(book.dividends.asPaid(1).map(({ exDate }) => exDate)).toEqual(['2024-07-10', '2024-10-10', '2025-01-13'])
  expect(codes).toContain('dividend-date-differs')
})

it('an option on a currency settles at the last rate if none is published on its expiry', async () => {
  const { book, add } = await importingBook({ valuationDate: '2016-03-28', calendar: 'nyse' })
  addAsset(book, 'EUR', [1.1154], { kind: 'currency' }, '2016-03-24')
  await add(`${TRADES}\neuropean,Sell,1000,0.02,2016-03-24,2016-03-28,EUR,call,1.1,`)
  expect(planRun(book).trades).toMatchObject([{ status: 'ended', paid: expect.closeTo(0.0154, 10) }])
})
