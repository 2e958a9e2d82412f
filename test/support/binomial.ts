/** An American option by Cox, Ross and Rubinstein's tree, which shares no code with the engine's lattice. */
export function binomial({ right, strike, spot, years, rate, dividendYield = 0, vol }) {
  function onTree(steps) {
    const up = Math.exp(vol * Math.sqrt(years / steps))
    const chance = (Math.exp(((rate - dividendYield) * years) / steps) - 1 / up) / (up - 1 / up)
    const [discount, sign] = [Math.exp((-rate * years) / steps), right === 'call' ? 1 : -1]
    const values = new Float64Array(steps + 2)
    for (let step = steps; step >= 0; step--) {
      for (let i = 0, price = spot / up ** step; i <= step; i++, price *= up * up)
        values[i] = Math.max(sign * (price - strike), discount * (chance * values[i + 1] + (1 - chance) * values[i]))
    }
    return values[0]
  }
  // The tree's error changes sign with the number of steps.
  return (onTree(500) + onTree(501)) / 2
}
