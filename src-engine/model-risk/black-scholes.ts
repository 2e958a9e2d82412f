import { LINEAR, SAFE_ANGLE, type Formula } from './formula.ts'
import { normalNodes } from './quadrature.ts'

export const blackScholes: Formula = {
  label: 'Black-Scholes',
  parameters: [{ name: 'logVol', label: 'Log volatility', coordinate: LINEAR, least: -5, most: 1.5 }],
  recalibrated: 1,
  guesses: (vol) => [[Math.log(vol)]],
  cumulant: ([logVol], years, z) => z.times(z.scaled(1, -1)).scaled((Math.exp(2 * logVol) * years) / 2),
  decay: () => ({ centre: 0, angle: SAFE_ANGLE }),
  branches(parameters, years) {
    const width = Math.exp(parameters[0]) * Math.sqrt(years)
    const scores = normalNodes(0.1, 8 + 2 * width)
    return [{ parameters, returns: scores.map(({ at, weight }) => ({ at: width * (at - width / 2), weight })) }]
  },
}
