/** Rounds to the given number of significant figures. */
export const toFigures = (x: number, figures: number): number =>
  Number.isInteger(x) && Math.abs(x) < 10 ** figures ? x + 0 : Number(x.toPrecision(figures))

/**
 * Formats a count as 1,234,567. `toLocaleString` would first load locale data, which slows every command that warns.
 */
export const withCommas = (count: number): string => count.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',')
