export const constantVol = (vol, mu = 0.08) => ({ kind: 'garch', mu, vol, alpha: 0, beta: 0 })
export const SPX = { kind: 'garch', mu: 0.092577, vol: 0.156254, alpha: 0.111237, beta: 0.867423 }
export const SX5E = { kind: 'garch', mu: 0.098707, vol: 0.190705, alpha: 0.085978, beta: 0.9021 }

/** A market of assets at 100 with one correlation between all of them, at a rate of 4%. */
export function marketOf(models, correlation = 0, asset = {}) {
  return {
    assets: models.map((model, m) => ({ name: `A${m}`, spot: 100, model, ...asset })),
    correlation: models.map((_, i) => models.map((_, j) => (i === j ? 1 : correlation))),
    curve: { rate: 0.04 },
  }
}

export const put = (strike, tenorSteps) => ({ kind: 'european', right: 'put', strike, tenorSteps })
export const bestOfPut = (strike, tenorSteps) => ({
  kind: 'best-of',
  right: 'put',
  strikes: [strike, strike],
  tenorSteps,
})

export const HESTON = { kind: 'heston', mu: 0.07, vol: 0.2, kappa: 5, volOfVol: 0.6, rho: -0.6 }
