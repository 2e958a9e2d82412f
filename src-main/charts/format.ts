// Numbers as a trader reads them. Whatever is not a finite number shows as a dash.

type Figure = number | null | undefined

const NOTHING = '–'

export function fixed(x: Figure, digits: number): string {
  if (typeof x !== 'number' || !Number.isFinite(x)) return NOTHING
  const size = Math.abs(x).toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })
  return x < 0 && /[1-9]/.test(size) ? `−${size}` : size
}

/** The decimals that show four figures of a price of this size, and at least two. */
export const digitsFor = (size: number): number =>
  size === 0 ? 2 : Math.min(8, Math.max(2, 3 - Math.floor(Math.log10(Math.abs(size)))))

export const price = (x: Figure): string => fixed(x, digitsFor(x ?? 0))

export const money = (x: Figure): string => fixed(x, 0)

export const count = (x: Figure): string => fixed(x, 0)

export function percent(x: Figure, digits = 1): string {
  const text = fixed(x && 100 * x, digits)
  return text === NOTHING ? text : `${text}%`
}

/** As typed, without trailing zeros: 1,250.5 */
export const plain = (x: number): string =>
  x.toLocaleString('en-US', { maximumSignificantDigits: 10 }).replace('-', '−')

/** 99.9%, 99.95% */
export const level = (x: number): string => `${plain(Number((100 * x).toFixed(4)))}%`

export const hedgeInterval = (steps: number): string =>
  ({ 1: 'Daily', 5: 'Weekly', 21: 'Monthly' })[steps] ?? `Every ${steps} days`
