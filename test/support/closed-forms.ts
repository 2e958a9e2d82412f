import { normalCdf, normalDensity } from '../../src-engine/numerics/normal.ts'

/** Black, Scholes and Merton. `carry` is the rate at which the forward grows. */
export function blackScholes({ right, spot = 100, strike, vol, years, rate = 0.04, carry = rate }) {
  const sign = right === 'call' ? 1 : -1
  const width = vol * Math.sqrt(years)
  const d1 = (Math.log(spot / strike) + carry * years) / width + width / 2
  const delta = sign * Math.exp((carry - rate) * years) * normalCdf(sign * d1)
  return { delta, value: spot * delta - sign * strike * Math.exp(-rate * years) * normalCdf(sign * (d1 - width)) }
}

/** Simpson's rule. */
export function integrate(f, from, to, panels = 2000) {
  const h = (to - from) / panels
  let total = f(from) + f(to)
  for (let i = 1; i < panels; i++) total += (i % 2 ? 4 : 2) * f(from + i * h)
  return (total * h) / 3
}

export const bivariateCdf = (a, b, rho) =>
  integrate((x) => normalDensity(x) * normalCdf((b - rho * x) / Math.sqrt(1 - rho ** 2)), -8, a)

/** Stulz (1982): calls on the larger and on the smaller of two assets. */
export function stulz({ spots: [s1, s2], vols: [v1, v2], rho, strike, years, rate = 0.04 }) {
  const root = Math.sqrt(years)
  const v = Math.sqrt(v1 ** 2 + v2 ** 2 - 2 * rho * v1 * v2)
  const d = Math.log(s1 / s2) / (v * root) + (v * root) / 2
  const [y1, y2] = [
    [s1, v1],
    [s2, v2],
  ].map(([s, vol]) => (Math.log(s / strike) + rate * years) / (vol * root) + (vol * root) / 2)
  const [rho1, rho2] = [(v1 - rho * v2) / v, (v2 - rho * v1) / v]
  const cash = strike * Math.exp(-rate * years)
  return {
    callOnMax:
      s1 * bivariateCdf(y1, d, rho1) +
      s2 * bivariateCdf(y2, v * root - d, rho2) -
      cash * (1 - bivariateCdf(v1 * root - y1, v2 * root - y2, rho)),
    callOnMin:
      s1 * bivariateCdf(y1, -d, -rho1) +
      s2 * bivariateCdf(y2, d - v * root, -rho2) -
      cash * bivariateCdf(y1 - v1 * root, y2 - v2 * root, rho),
  }
}

/** A knock-out monitored once a day, by integrating over the live side one day at a time. */
export function dailyKnockOut({ right, strike, barrier, direction, vol, steps, spot = 100, rate = 0.04 }) {
  const [width, cells] = [vol / Math.sqrt(252), 1200]
  const cell = ((direction === 'down' ? 1 : -1) * 10 * width * Math.sqrt(steps)) / cells
  const logs = Array.from({ length: cells }, (_, i) => Math.log(barrier) + (i + 0.5) * cell)
  const dayBefore = (values, from) =>
    values.reduce(
      (total, value, i) => total + value * normalDensity((logs[i] - from - rate / 252 + width ** 2 / 2) / width),
      0,
    ) *
    Math.abs(cell / width) *
    Math.exp(-rate / 252)
  let values = logs.map((x) => Math.max(0, (right === 'call' ? 1 : -1) * (Math.exp(x) - strike)))
  for (let day = 1; day < steps; day++) values = logs.map(dayBefore.bind(null, values))
  return dayBefore(values, Math.log(spot))
}
