import type { Model } from '../../src-engine/models/index.ts'
import type { GlossaryTerm } from '../ui/glossary.ts'

export interface Parameter {
  key: string
  label: string
  term: GlossaryTerm
  /** Shown in percent a year. */
  yearly?: boolean
}

const common: Parameter[] = [
  { key: 'mu', label: 'Drift', term: 'drift', yearly: true },
  { key: 'vol', label: 'Long-run volatility', term: 'vol', yearly: true },
]
const startVol: Parameter = { key: 'startVol', label: 'Today’s volatility', term: 'startVol', yearly: true }
const garch: Parameter[] = [
  ...common,
  startVol,
  { key: 'alpha', label: 'Alpha', term: 'alpha' },
  { key: 'beta', label: 'Beta', term: 'beta' },
  { key: 'gamma', label: 'Gamma', term: 'gamma' },
]

/** The parameters that a trader may read and set, for each kind of model. The rest come only from a fit. */
export const PARAMETERS: Record<Model['kind'], Parameter[]> = {
  garch: [...garch, { key: 'dof', label: 'Degrees of freedom', term: 'dof' }],
  'filtered-historical': garch,
  heston: [
    ...common,
    startVol,
    { key: 'kappa', label: 'Kappa', term: 'kappa' },
    { key: 'volOfVol', label: 'Vol of vol', term: 'volOfVol' },
    { key: 'rho', label: 'Rho', term: 'rho' },
  ],
  garam: common,
}

export const figuresOf = (model: object) => model as Record<string, number | undefined>
