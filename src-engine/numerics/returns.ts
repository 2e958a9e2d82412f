export const simpleReturns = (closes: readonly number[]): number[] =>
  closes.slice(1).map((close, i) => close / closes[i] - 1)
