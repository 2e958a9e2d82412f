// What the Static hedges form asks for. A field's key is its key in the job.
import type { StaticMethod, StaticOption } from '../../src-engine/static-hedges/job.ts'
import type { GlossaryTerm } from '../ui/glossary/index.ts'

export interface Field {
  label: string
  term?: GlossaryTerm
  help?: string
  percent?: boolean
  /** Makes it a choice, in which undefined is "Both". */
  options?: readonly (string | undefined)[]
  usual?: string | number
}

export type Fields = Record<string, Field>
export type Entries = Record<string, string | number | undefined>

export const usualEntries = (fields: Fields): Entries =>
  Object.fromEntries(Object.entries(fields).map(([key, { usual }]) => [key, usual]))

const choice = (label: string, ...options: (string | undefined)[]): Field => ({ label, options, usual: options[0] })
const right = choice('Right', 'call', 'put')
const strike = { label: 'Strike', usual: 100 }
const years = { label: 'Years', usual: 0.25 }
const notional = { label: 'Notional', usual: 100 }
const single = { barrier: { label: 'Barrier', usual: 95 }, direction: choice('Direction', 'down', 'up') }
const knocked = {
  effect: choice('Effect', 'out', 'in'),
  rebate: { label: 'Rebate', help: 'Paid at the touch if knocked out, or at expiry if never knocked in.', usual: 0 },
}
const watched = {
  watchFromYears: { label: 'Watched from', help: 'In years. Empty means from today.' },
  watchToYears: { label: 'Watched to', help: 'In years. Empty means to expiry.' },
}
const record = { label: 'Record', help: 'The best close so far. Empty means the spot.' }
const curved = { right: choice('Side', undefined, 'call', 'put'), strike, years, notional }

export const OPTION_FIELDS: Record<StaticOption['kind'], Fields> = {
  barrier: { right, strike, years, ...single, ...knocked, ...watched },
  'double-barrier': {
    right,
    strike,
    years,
    lowerBarrier: { label: 'Lower barrier', usual: 85 },
    upperBarrier: { label: 'Upper barrier', usual: 115 },
    ...knocked,
    ...watched,
  },
  'one-touch': {
    ...single,
    years,
    payout: { label: 'Payout', usual: 10 },
    paidAt: choice('Paid at', 'expiry', 'touch'),
    ...watched,
  },
  ladder: { right, strike, years, step: { label: 'Rung', usual: 5 }, record },
  lookback: { right, strike: { ...strike, help: 'Empty means that it floats to the best close.' }, years, record },
  'variance-swap': {
    strike: { label: 'Strike', help: 'A variance: 4% is a volatility of 20%.', percent: true, usual: 0.04 },
    years,
    notional,
  },
  'log-contract': { ...curved, strike: { ...strike, help: 'It pays the notional times ln(spot/strike).' } },
  power: {
    ...curved,
    power: { label: 'Power', help: 'It pays the notional times (spot/strike)^power − 1.', usual: 2 },
  },
  quanto: { ...curved, strike: { ...strike, help: 'It pays the return from the strike, in the asset itself.' } },
}

export const SMILE_FIELDS: Fields = {
  atmVol: { label: 'Volatility', term: 'atmVol', percent: true, usual: 0.2 },
  skew: { label: 'Skew', term: 'volSkew', usual: 0 },
  smile: { label: 'Smile', term: 'volSmile', usual: 0 },
}

export const MARKET_FIELDS: Fields = {
  spot: { label: 'Spot', usual: 100 },
  rate: { label: 'Rate', percent: true, usual: 0 },
  drift: { label: 'Drift', term: 'forwardDrift', percent: true, usual: 0 },
  ...SMILE_FIELDS,
}

export const UNCERTAINTY_FIELDS: Fields = {
  atmVol: { label: 'Volatility ±', help: 'As a share of today’s.', percent: true, usual: 0.5 },
  skew: { label: 'Skew ±', term: 'volSkew', usual: 0.1 },
  drift: { label: 'Drift ±', term: 'forwardDrift', percent: true, usual: 0.02 },
}

export const UNWIND_FIELDS: Fields = {
  yearsLeft: { label: 'Years left' },
  spot: { label: 'Spot then', help: 'On a barrier, or beyond it after a gap.' },
  atmVol: { label: 'Volatility then', percent: true },
  skew: { label: 'Skew then' },
  drift: { label: 'Drift then', percent: true },
  rate: { label: 'Rate then', percent: true },
}

export const JUMP_FIELDS: Fields = {
  jumpsPerYear: { label: 'Jumps a year', help: 'In the simulation.', usual: 0 },
  jumpSize: { label: 'Jump size', percent: true, usual: -0.1 },
}

export const PERIOD_FIELDS: Fields = { periods: { label: 'Periods', help: 'How many expiries the hedge may use.' } }

export const REACH_FIELDS: Fields = {
  strikes: { label: 'Strikes', help: 'Of a strip, or the rungs of a lookback.', usual: 41 },
  deviations: { label: 'Reach', help: 'How far out the legs are struck, in standard deviations.', usual: 4 },
}

export const METHOD_NAMES: Record<StaticMethod, string> = {
  carr: 'Carr',
  'derman-ergener-kani': 'Derman-Ergener-Kani',
  optimised: 'Optimised',
  strip: 'Strip of vanillas',
}
