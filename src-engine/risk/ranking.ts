/** The paths' numbers, from the lowest P&L to the highest. */
export const rankPaths = (pnl: ArrayLike<number>): Uint32Array =>
  new Uint32Array(pnl.length).map((_, path) => path).sort((a, b) => pnl[a] - pnl[b] || a - b)

/** The path that the given share of paths does worse than. */
export const pathAtLevel = (ranked: Uint32Array, level: number): number =>
  ranked[Math.round(level * (ranked.length - 1))]
