import type { Warning } from '../../src-engine/base/warnings.ts'
import { counted } from '../../src-main/display/format.ts'

/** The warnings that a blotter row names, with the gravest first. */
const LABELS: Record<string, string> = {
  'closed-too-much': 'Check fills',
  'strike-scale': 'Check strike',
  'borrowed-model': 'Borrowed',
  'no-dividend-input': 'No div. input',
  'open-as-settlement': 'Unofficial',
  'quanto-assumed': 'Quanto?',
  'no-curve': 'No curve',
}

/** A trade's warnings in the width of a narrow column. */
export function warningLabel(warnings: Warning[]): string {
  const named = Object.keys(LABELS).find((code) => warnings.some((one) => one.code === code))
  if (!named) return counted(warnings.length, 'warning')
  return warnings.length > 1 ? `${LABELS[named]} +${warnings.length - 1}` : LABELS[named]
}
