/** A GARCH model's parameters, as the screens name them. */
export const PARAMETERS = [
  { key: 'mu', label: 'Drift', term: 'drift', yearly: true },
  { key: 'vol', label: 'Long-run volatility', term: 'vol', yearly: true },
  { key: 'startVol', label: 'Today’s volatility', term: 'startVol', yearly: true },
  { key: 'alpha', label: 'Alpha', term: 'alpha', yearly: false },
  { key: 'beta', label: 'Beta', term: 'beta', yearly: false },
] as const
