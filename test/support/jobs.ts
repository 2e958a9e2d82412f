export const constantVol = (vol, mu = 0.08) => ({ kind: 'garch', mu, vol, alpha: 0, beta: 0 })
export const SPX = { kind: 'garch', mu: 0.092577, vol: 0.156254, alpha: 0.111237, beta: 0.867423 }
export const SX5E = { kind: 'garch', mu: 0.098707, vol: 0.190705, alpha: 0.085978, beta: 0.9021 }
/** GJR-GARCH with Student's t, much as an equity index has it. */
export const EQUITY = { kind: 'garch', mu: 0.08, vol: 0.17, alpha: 0.02, beta: 0.89, gamma: 0.14, dof: 7 }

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

export const varianceSwap = (strike, tenorSteps) => ({ kind: 'variance-swap', strike, notional: 100, tenorSteps })

/** Pays once, on a fall of 10% to 20% within five days. */
export const CLIQUET = {
  ...{ kind: 'cliquet', tenorSteps: 126, notional: 100 },
  ...{ lookbackSteps: 5, rollSteps: 1, strike: 0.9, lowerStrike: 0.8, knockOut: true },
}

export const AUTOCALLABLE = {
  ...{ kind: 'autocallable', tenorSteps: 252, strikes: [100], notional: 100 },
  ...{ observeEverySteps: 63, autocallLevel: 1, coupon: 0.02, couponLevel: 0.8, knockInLevel: 0.7 },
}

export const americanPut = (strike, tenorSteps) => ({ ...put(strike, tenorSteps), kind: 'american' })

export const CALLABLE_NOTE = {
  ...{ kind: 'callable-note', tenorSteps: 60, strikes: [100], notional: 100 },
  ...{ observeEverySteps: 12, coupon: 0.008, knockInLevel: 0.85, monitoring: 'daily' },
}
