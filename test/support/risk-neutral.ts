// A simulation that shares nothing with the engine, down to its random numbers.

/** Park and Miller's generator, and Marsaglia's polar method. */
function normals(state = 20_240_229) {
  const uniform = () => (2 * (state = (48_271 * state) % 2_147_483_647)) / 2_147_483_647 - 1
  return () => {
    for (;;) {
      const [x, y] = [uniform(), uniform()]
      const square = x * x + y * y
      if (square < 1) return x * Math.sqrt((-2 * Math.log(square)) / square)
    }
  }
}

/** Daily lognormal paths from 100 that grow at 4%, as [path][asset][step]. */
export function riskNeutralPaths({ assets, steps, vol, rho, paths }) {
  const normal = normals()
  return Array.from({ length: paths }, () => {
    const spots = Array.from({ length: assets }, () => new Float64Array(steps + 1).fill(100))
    for (let k = 0; k < steps; k++) {
      const common = Math.sqrt(rho) * normal()
      for (const s of spots)
        s[k + 1] =
          s[k] *
          Math.exp((0.04 - vol ** 2 / 2) / 252 + (vol * (common + Math.sqrt(1 - rho) * normal())) / Math.sqrt(252))
    }
    return spots
  })
}
