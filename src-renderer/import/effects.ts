import type { ImportEffect } from '../../src-main/api/import.ts'
import { count } from '../../src-main/charts/format.ts'

export function describeEffect({ isNew, added, overwritten, unchanged }: ImportEffect): string {
  if (isNew) return 'New asset'
  const parts = Object.entries({ new: added, overwritten, unchanged }).filter(([, number]) => number > 0)
  return parts.map(([what, number]) => `${count(number)} ${what}`).join(', ')
}
