import { expect, it } from 'vitest'
import { moneyField, perUnitField, sheetOf } from '../../src-main/display/fields.ts'
import { moneyOf, totalOf } from '../../src-main/domain/money.ts'
import { cashFlowOf, positionAmount } from '../../src-main/domain/position.ts'

it('gives a position’s figures in the book’s currency, and its cash flows in its own', () => {
  const position = { side: 'seller', quantity: 200, currency: 'EUR', exchangeRate: 1.25, bookCurrency: 'USD' }
  expect(positionAmount(position, 1.5)).toEqual({ amount: 375, currency: 'USD' })
  expect(positionAmount({ ...position, exchangeRate: null }, 1.5)).toEqual({ amount: 300, currency: 'EUR' })
  expect(['seller', 'buyer'].map((side) => cashFlowOf({ ...position, side }, 2).amount)).toEqual([-400, 400])
})

it('refuses to add amounts in different currencies', () => {
  expect(totalOf([moneyOf(1, 'USD'), moneyOf(2, 'USD')], 'USD')).toEqual(moneyOf(3, 'USD'))
  expect(() => totalOf([moneyOf(1, 'USD'), moneyOf(2, 'JPY')], 'USD')).toThrow('JPY cannot be added to one in USD')
})

it('labels a column with the currency of its rows', () => {
  const rowsIn = (...currencies) => {
    const fields = [moneyField('P&L', (row) => moneyOf(5, row.currency)), perUnitField('Price', () => 2)]
    return sheetOf(
      'Trades',
      fields,
      currencies.map((currency) => ({ currency })),
      'CHF',
    ).rows
  }
  expect(rowsIn('EUR')).toEqual([
    ['P&L (EUR)', 'Price (EUR/unit)'],
    [5, 2],
  ])
  expect(rowsIn()).toEqual([['P&L (CHF)', 'Price (CHF/unit)']])
  expect(rowsIn('EUR', 'JPY')).toEqual([
    ['P&L', 'P&L, currency', 'Price (per unit)', 'Price, currency'],
    [5, 'EUR', 2, 'EUR'],
    [5, 'JPY', 2, 'JPY'],
  ])
})
