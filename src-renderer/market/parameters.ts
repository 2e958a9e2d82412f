import type { Model } from '../../src-engine/models/index.ts'
import type { GlossaryTerm } from '../ui/glossary/index.ts'

export interface Parameter {
  /** Its path in the model. */
  key: string
  label: string
  term: GlossaryTerm
  /** Shown in percent a year. */
  yearly?: boolean
  /** Shown only where the model is edited. */
  detail?: boolean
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

const PARAMETERS: Record<Model['kind'], Parameter[]> = {
  garch: [...garch, { key: 'dof', label: 'Degrees of freedom', term: 'dof' }],
  'filtered-historical': garch,
  heston: [
    ...common,
    startVol,
    { key: 'kappa', label: 'Kappa', term: 'kappa' },
    { key: 'volOfVol', label: 'Vol of vol', term: 'volOfVol' },
    { key: 'rho', label: 'Rho', term: 'rho' },
  ],
  garam: [
    ...common,
    { key: 'upShare', label: 'Up days', term: 'upShare' },
    { key: 'signMemory', label: 'Sign memory', term: 'signMemory' },
    { key: 'sizeMean', label: 'Size mean', term: 'size' },
    { key: 'sizeStdDev', label: 'Size deviation', term: 'size' },
    ...['p₁', 'p₂', 'p₃'].map((name, i): Parameter => ({
      key: `transform[${i}]`,
      label: `Transform ${name}`,
      term: 'size',
      detail: true,
    })),
  ],
}

/** The parameters that a trader may read and set. GARAM has three more for each of its fitted factors. */
export function parametersOf(kind: Model['kind'], model: Model | null): Parameter[] {
  const factors = kind === 'garam' && model?.kind === kind ? model.factors : []
  const ofFactors = factors.flatMap((factor, i) =>
    Object.keys(factor).map((name): Parameter => ({
      key: `factors[${i}].${name}`,
      label: `Factor ${i + 1} ${name}`,
      term: 'factor',
      detail: true,
    })),
  )
  return [...PARAMETERS[kind], ...ofFactors]
}

type Tree = Record<string, unknown>
const stepsTo = (key: string) => key.match(/\w+/g)!

export const figureAt = (model: object | null, key: string) =>
  stepsTo(key).reduce<unknown>((inside, step) => (inside as Tree | undefined)?.[step], model) as number | undefined

export function setFigure(model: object, key: string, figure: number | undefined): void {
  const steps = stepsTo(key)
  steps.slice(0, -1).reduce((inside, step) => inside[step] as Tree, model as Tree)[steps.at(-1)!] = figure
}
