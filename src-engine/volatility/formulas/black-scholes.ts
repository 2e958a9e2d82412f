import { normalNodes } from '../../numerics/quadrature.ts'
import { LINEAR, SAFE_ANGLE, type Formula } from './definition.ts'

export const blackScholes: Formula = {
  label: 'Black-Scholes',
  parameters: [{ name: 'logVol', label: 'Log volatility', coordinate: LINEAR, min: -5, max: 1.5 }],
  recalibrated: 1,
  guesses: (vol) => [[Math.log(vol)]],
  cumulant: ([logVol], years, z) => z.times(z.scaled(1, -1)).scaled((Math.exp(2 * logVol) * years) / 2),
  decay: () => ({ centre: 0, angle: SAFE_ANGLE }),
  branches(parameters, years) {
    const stdDev = Math.exp(parameters[0]) * Math.sqrt(years)
    const scores = normalNodes(0.1, 8 + 2 * stdDev)
    return [{ parameters, returns: scores.map(({ at, weight }) => ({ at: stdDev * (at - stdDev / 2), weight })) }]
  },
}
