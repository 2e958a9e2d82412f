import { expect, it } from 'vitest'
import { call } from '../../../src-engine/kernels/calls.ts'
import { Workspace } from '../../../src-engine/kernels/workspace.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { chosenExercise, settledExercise, whereExercised } from './specification.ts'

/** Every combination of small whole numbers, so that each comparison meets its ties, and f32 is exact. */
function onEveryCombination(names, calls) {
  const before = range(4 ** names.length).map((path) =>
    Object.fromEntries(names.map((name, k) => [name, Math.floor(path / 4 ** k) % 4])),
  )
  return Workspace.use({ paths: before.length }, (space) => {
    const rows = Object.fromEntries(names.map((name) => [name, space.floats(before.map((path) => path[name]))]))
    space.run([calls(rows)])
    return { before, after: before.map((_, i) => Object.fromEntries(names.map((name) => [name, rows[name][i]]))) }
  })
}

it.each([
  [2, 1],
  [Infinity, 1],
  [Infinity, -1],
])('chooses exercise under a ceiling of %f, in direction %i', (ceiling, direction) => {
  const { before, after } = onEveryCombination(['out', 'value', 'floor', 'continuation'], (rows) =>
    call('chooseExercise', rows.out, rows.value, rows.floor, rows.continuation, ceiling, direction),
  )
  expect(after).toEqual(before.map((path) => ({ ...path, out: chosenExercise(path, ceiling, direction) })))
})

it('books an exercise', () => {
  const { before, after } = onEveryCombination(['amount', 'scheduled', 'settled', 'paid', 'endsAt'], (rows) =>
    call('settleExercise', rows.amount, rows.scheduled, 2, rows.settled, rows.paid, rows.endsAt),
  )
  expect(after).toEqual(before.map((path) => ({ ...path, ...settledExercise(path, 2) })))
})

it.each([true, false])('replaces a row where there is an exercise, less another row: %s', (isNet) => {
  const { before, after } = onEveryCombination(['out', 'amount', ...(isNet ? ['less'] : [])], (rows) =>
    call('whereExercised', rows.out, rows.amount, -1.5, rows.less ?? 0),
  )
  expect(after).toEqual(before.map((path) => ({ ...path, out: whereExercised(path, -1.5) })))
})
