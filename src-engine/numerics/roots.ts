/** The x in [low, high] at which an increasing `f` crosses zero, or the nearer end if it does not. */
export function bisect(f: (x: number) => number, low: number, high: number, tolerance = 1e-10): number {
  while (high - low > tolerance) {
    const middle = (low + high) / 2
    if (f(middle) < 0) low = middle
    else high = middle
  }
  return (low + high) / 2
}
