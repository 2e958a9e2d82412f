// The loops that show a product's tracker every path.
import { runInThisContext } from 'node:vm'
import type { Row } from '../kernels/calls.ts'
import type { Tracker } from '../products/definition.ts'

type Reader = Tracker['variables'][string]

/** `relative` is the first asset's spot on each path, over today's `spot`. */
export interface Step {
  paths: number
  /** From today, and from the contract's start. */
  step: number
  age: number
  spot: number
  relative: Row
}

function observeAll(observe: Tracker['observe'], endsAt: Row, { paths, step, age, spot, relative }: Step): void {
  for (let path = 0; path < paths; path++) if (endsAt[path] >= step) observe(path, age, spot * relative[path])
}

function readAll(read: Reader, into: Row, { paths, age, spot, relative }: Step): void {
  for (let path = 0; path < paths; path++) into[path] = read(path, age, spot * relative[path])
}

/**
 * V8 inlines a call only where it has always led to the same function, so a loop that has served two products runs
 * several times slower for both. Each caller gets a copy of its own, compiled from the loop's text.
 */
function copiesOf<Loop extends (...args: never[]) => void>(loop: Loop): (owner: string) => Loop {
  const copies = new Map<string, Loop>()
  return (owner) => {
    if (!copies.has(owner)) copies.set(owner, runInThisContext(`(${loop})`, { filename: owner }))
    return copies.get(owner)!
  }
}

export const observingLoop = copiesOf(observeAll)
export const readingLoop = copiesOf(readAll)
