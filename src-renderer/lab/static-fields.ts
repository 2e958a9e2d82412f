// What the Static hedges form asks for. A field's key is its key in the job.
import type { StaticMethod, StaticOption } from '../../src-engine/static-hedges/job.ts'
import type { GlossaryTerm } from '../ui/glossary/index.ts'

export interface Field {
  label: string
  term?: GlossaryTerm
  help?: string
  percent?: boolean
  /** Makes the field a drop-down list, in which undefined is shown as "Both". */
  options?: readonly (string | undefined)[]
  defaultValue?: string | number
}

export type Fields = Record<string, Field>
export type Entries = Record<string, string | number | undefined>

export const defaultEntries = (fields: Fields): Entries =>
  Object.fromEntries(Object.entries(fields).map(([key, { defaultValue }]) => [key, defaultValue]))

const choice = (label: string, ...options: (string | undefined)[]): Field => ({
  label,
  options,
  defaultValue: options[0],
})
const right = choice('Right', 'call', 'put')
const strike = { label: 'Strike', defaultValue: 100 }
const years = { label: 'Years', defaultValue: 0.25 }
const notional = { label: 'Notional', defaultValue: 100 }
const single = { barrier: { label: 'Barrier', defaultValue: 95 }, direction: choice('Direction', 'down', 'up') }
const knocked = {
  effect: choice('Effect', 'out', 'in'),
  rebate: {
    label: 'Rebate',
    help: 'Paid at the touch if knocked out, or at expiry if never knocked in.',
    defaultValue: 0,
  },
}
const monitoring = {
  watchFromYears: {
    label: 'Monitored from',
    help: 'When monitoring of the barrier starts, in years. Empty means today.',
  },
  watchToYears: {
    label: 'Monitored to',
    help: 'When monitoring of the barrier ends, in years. Empty means at expiry.',
  },
}
const record = { label: 'Record', help: 'The best close so far. Empty means the spot.' }
const curved = { right: choice('Side', undefined, 'call', 'put'), strike, years, notional }

export const OPTION_FIELDS: Record<StaticOption['kind'], Fields> = {
  barrier: { right, strike, years, ...single, ...knocked, ...monitoring },
  'double-barrier': {
    right,
    strike,
    years,
    lowerBarrier: { label: 'Lower barrier', defaultValue: 85 },
    upperBarrier: { label: 'Upper barrier', defaultValue: 115 },
    ...knocked,
    ...monitoring,
  },
  'one-touch': {
    ...single,
    years,
    payout: { label: 'Payout', defaultValue: 10 },
    paidAt: choice('Paid at', 'expiry', 'touch'),
    ...monitoring,
  },
  ladder: { right, strike, years, step: { label: 'Rung', defaultValue: 5 }, record },
  lookback: {
    right,
    strike: { ...strike, help: 'Leave it empty for a floating strike, set at the best close.' },
    years,
    record,
  },
  'variance-swap': {
    strike: { label: 'Strike', help: 'A variance: 4% is a volatility of 20%.', percent: true, defaultValue: 0.04 },
    years,
    notional,
  },
  'log-contract': { ...curved, strike: { ...strike, help: 'The contract pays the notional times ln(spot/strike).' } },
  power: {
    ...curved,
    power: { label: 'Power', help: 'The contract pays the notional times (spot/strike)^power − 1.', defaultValue: 2 },
  },
  quanto: {
    ...curved,
    strike: { ...strike, help: 'The contract pays the return from the strike, in the asset itself.' },
  },
}

export const SMILE_FIELDS: Fields = {
  atmVol: { label: 'Volatility', term: 'atmVol', percent: true, defaultValue: 0.2 },
  skew: { label: 'Skew', term: 'volSkew', defaultValue: 0 },
  smile: { label: 'Smile', term: 'volSmile', defaultValue: 0 },
}

export const MARKET_FIELDS: Fields = {
  spot: { label: 'Spot', defaultValue: 100 },
  rate: { label: 'Rate', percent: true, defaultValue: 0 },
  drift: { label: 'Drift', term: 'forwardDrift', percent: true, defaultValue: 0 },
  ...SMILE_FIELDS,
}

export const UNCERTAINTY_FIELDS: Fields = {
  atmVol: {
    label: 'Volatility ±',
    help: 'How far volatility may move either way, as a share of today’s volatility.',
    percent: true,
    defaultValue: 0.5,
  },
  skew: { label: 'Skew ±', term: 'volSkew', defaultValue: 0.1 },
  drift: { label: 'Drift ±', term: 'forwardDrift', percent: true, defaultValue: 0.02 },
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
  jumpsPerYear: {
    label: 'Jumps a year',
    help: 'The mean number of jumps a year in the simulated paths.',
    defaultValue: 0,
  },
  jumpSize: { label: 'Jump size', percent: true, defaultValue: -0.1 },
}

export const PERIOD_FIELDS: Fields = { periods: { label: 'Periods', help: 'How many expiries the hedge may use.' } }

export const REACH_FIELDS: Fields = {
  strikes: {
    label: 'Strikes',
    help: 'The number of strikes in a strip, or of rungs for a lookback.',
    defaultValue: 41,
  },
  deviations: { label: 'Reach', help: 'How far out the legs are struck, in standard deviations.', defaultValue: 4 },
}

export const METHOD_NAMES: Record<StaticMethod, string> = {
  carr: 'Carr',
  'derman-ergener-kani': 'Derman-Ergener-Kani',
  optimised: 'Optimised',
  strip: 'Strip of vanillas',
}
