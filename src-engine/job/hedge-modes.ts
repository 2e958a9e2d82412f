import type { Settings } from './job.ts'

type Switches = Pick<Settings, 'transactionCosts' | 'localSortino' | 'state' | 'volatility'>

const mode = (name: string, costs: boolean, premium: boolean, conditioned: boolean) => ({
  name,
  settings: {
    transactionCosts: costs,
    localSortino: premium ? 1 : undefined,
    state: conditioned ? 'full' : 'spot',
    volatility: conditioned ? 'trailing' : undefined,
  } satisfies Switches as Switches,
})

/** The five hedge modes compared in Kapoor's "Optimal Dynamic Hedging of Equity Options". */
export const HEDGE_MODES = {
  a: mode('plain', false, false, false),
  b: mode('costs', true, false, false),
  c: mode('local premium', false, true, false),
  d: mode('conditioning', false, false, true),
  e: mode('all three', true, true, true),
}

export type HedgeMode = keyof typeof HEDGE_MODES
