import { count } from '../../src-main/display/format.ts'
import type { ImportEffect } from '../../src-main/domain/import.ts'

export function describeEffect({ isNew, added, overwritten, unchanged, latest }: ImportEffect): string {
  if (isNew) return latest ? 'New currency' : 'New asset'
  const parts = Object.entries({ new: added, overwritten, unchanged }).filter(([, number]) => number > 0)
  return parts.map(([what, number]) => `${count(number)} ${what}`).join(', ')
}
