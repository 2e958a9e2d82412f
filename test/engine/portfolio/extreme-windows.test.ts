import { expect, it } from 'vitest'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { extremeWindows } from '../../../src-engine/portfolio/extreme-windows.ts'

it('finds a history’s extreme windows, but none across a gap', () => {
  const returns = range(60).map(
    (day) => ({ 10: -0.1, 20: -0.5, 30: 0.08, 40: 0.09, 41: -0.085 })[day] ?? 0.01 * (day < 50),
  )
  const closes = returns.reduce((soFar, move) => [...soFar, soFar.at(-1) * (1 + move)], [100])
  const search = { closes: [closes], weights: [1], isUnbroken: (date) => date !== 21 }
  expect(extremeWindows({ ...search, steps: 1 })).toEqual([10, 40, 50])
  expect(extremeWindows({ ...search, steps: 2 })).toContain(40)
})

it('finds the window that opens with the largest fall before an expiry, though the fall is reversed later', () => {
  const times = (days, move) => range(days).map(() => move)
  const [reversed, sharper, longer] = [[...times(12, -0.01), ...times(9, 0.012)], times(10, -0.011), times(21, -0.007)]
  const choppy = range(21).map((day) => (day % 2 ? 0.02 : -0.02))
  const returns = [reversed, sharper, longer, choppy].flatMap((spell) => [...times(30, 0), ...spell])
  const closes = returns.reduce((soFar, move) => [...soFar, soFar.at(-1) * (1 + move)], [100])
  const search = { closes: [closes], weights: [1], steps: 21, isUnbroken: () => true }
  expect(extremeWindows(search)).not.toContain(30)
  expect(extremeWindows({ ...search, expiries: [12] })).toContain(30)
})
