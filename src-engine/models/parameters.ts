import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'

/** An annual volatility, as a decimal. */
export const volatility = decimal(0.001, 5)

/** The fields of every model: the annual drift of the price, excluding dividends, and its long-run annual volatility. */
export const driftAndVol = { mu: decimal(-2, 2), vol: volatility }

/** The field of a model whose other parameters are valid only on the steps that it was fitted on. */
export const fittedStepsPerYear = z.int().min(1)

/** How the window and the reports show one number of a model. */
export interface Parameter {
  /** The number's path in the model, such as `alpha` or `factors[0].noise`. */
  key: string
  label: string
  /** The tooltip. */
  help: string
  /** Whether it is shown in percent a year. */
  yearly?: boolean
  /** Whether it is shown only in the dialog that edits the model. */
  detail?: boolean
}

export const DRIFT_AND_VOL: Parameter[] = [
  {
    key: 'mu',
    label: 'Drift',
    help: 'The expected annual growth of the price, excluding dividends. The hurdle rate depends on it.',
    yearly: true,
  },
  {
    key: 'vol',
    label: 'Long-run volatility',
    help: 'The level that volatility reverts to in the long run.',
    yearly: true,
  },
]

export const START_VOL: Parameter = {
  key: 'startVol',
  label: 'Today’s volatility',
  help: 'Today’s volatility. If left empty, it is filtered from the returns up to the valuation date.',
  yearly: true,
}

type Tree = Record<string, unknown>
const pathOf = (key: string) => key.match(/\w+/g)!

export const parameterValue = (model: object | null, key: string) =>
  pathOf(key).reduce<unknown>((parent, name) => (parent as Tree | undefined)?.[name], model) as number | undefined

export function setParameter(model: object, key: string, value: number | undefined): void {
  const path = pathOf(key)
  path.slice(0, -1).reduce((parent, name) => parent[name] as Tree, model as Tree)[path.at(-1)!] = value
}
