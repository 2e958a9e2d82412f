/** What a sweep can vary. */
export const SWEEP_INPUTS = [
  'hedge-interval',
  'strike',
  'tenor',
  'correlation',
  'kurtosis',
  'model',
  'hedge-mode',
] as const

export type SweepInput = (typeof SWEEP_INPUTS)[number]
