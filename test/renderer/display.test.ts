import { expect, it } from 'vitest'
import { money, percent, price } from '../../src-main/display/format.ts'
import { sortRows, toSpreadsheet } from '../../src-renderer/ui/table.ts'

it('never shows NaN, or a minus on zero', () => {
  expect([NaN, Infinity, null, undefined].flatMap((x) => [price(x), money(x), percent(x)]).join('')).toBe(
    '–'.repeat(12),
  )
  expect([price(-1234.5), price(0.012345), money(-0.2), percent(0.1234)]).toEqual([
    '−1,234.50',
    '0.01235',
    '0',
    '12.3%',
  ])
})

it('copies numeric cells as numbers and names as text', () => {
  const columns = [
    { title: 'Name', words: true, text: ([name]) => name },
    { title: 'P&L', unit: 'USD', text: ([, pnl]) => money(pnl) },
    { title: 'Bar' },
  ]
  expect(
    toSpreadsheet(columns, [
      ['=1+1', -1234],
      ['a\tb', null],
    ]),
  ).toBe("Name\tP&L (USD)\n'=1+1\t-1234\na b\t")
})

it('sorts missing values last, both ways', () => {
  expect([1, -1].map((direction) => sortRows([2, null, 10], { sortBy: (x) => x }, direction))).toEqual([
    [2, 10, null],
    [10, 2, null],
  ])
})
