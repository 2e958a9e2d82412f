import { z } from 'zod'

/** Units that exchanges quote in, each a hundredth of its currency. */
const MINOR_UNITS: Record<string, string> = { GBp: 'GBP', ZAc: 'ZAR', ILA: 'ILS', USX: 'USD' }

/** Other spellings of the minor units. Case matters: GBP is pounds, and GBp is pence. */
const SPELLINGS: Record<string, string> = {
  GBX: 'GBp',
  ZAC: 'ZAc',
  ZAX: 'ZAc',
  ZAr: 'ZAc',
  ILs: 'ILA',
  USd: 'USX',
  USc: 'USX',
}

/** A currency's code as the book keeps it: in upper case, except for the minor units GBp and ZAc. */
export function normalCurrency(text: string): string {
  const code = text.trim()
  if (Object.hasOwn(MINOR_UNITS, code)) return code
  return (
    [code, code.toUpperCase()].map((key) => Object.hasOwn(SPELLINGS, key) && SPELLINGS[key]).find(Boolean) ||
    code.toUpperCase()
  )
}

/** The currency that a code is a unit of, and how many of the unit make one: GBp gives GBP and 100. */
export function majorOf(given: string): { code: string; perMajor: number } {
  const code = normalCurrency(given)
  return Object.hasOwn(MINOR_UNITS, code) ? { code: MINOR_UNITS[code], perMajor: 100 } : { code, perMajor: 1 }
}

export const currencyCode = z
  .string()
  .overwrite(normalCurrency)
  .regex(/^[A-Za-z]{3}$/, { error: 'must be a three-letter currency code, such as EUR, or GBp for pence' })
