import { z } from 'zod'
import { binaries, blackScholes, payoffSign, type Lognormal } from '../numerics/black-scholes.ts'
import { defineProduct, type ClosedForm, type PayoffContext, type StateNeeds, type Tracker } from './definition.ts'
import { amount, intrinsicOf, level, right, rightTerm, steps, strikeTerm, tenorSteps, type Term } from './terms.ts'

const common = {
  tenorSteps,
  right,
  strike: level,
  effect: z.enum(['out', 'in']),
  /** A knock-out pays the rebate at the touch. A knock-in pays it at expiry if the barrier was never touched. */
  rebate: amount.default(0),
  /**
   * The first and last steps on which the barrier is monitored. By default it is monitored from the start to expiry.
   */
  watchFromStep: steps.optional(),
  watchToStep: steps.optional(),
}

type Corridor = z.output<z.ZodObject<typeof common>> & { lowerBarrier: number; upperBarrier: number }

const effectTerm: Term = {
  key: 'effect',
  label: 'Effect',
  help: 'Whether touching the barrier knocks the option out or in.',
  input: 'choice',
  options: ['out', 'in'],
}
const laterTerms: Term[] = [
  {
    key: 'rebate',
    label: 'Rebate',
    help: 'The amount per unit that is paid at the touch if knocked out, or at expiry if never knocked in.',
    input: 'amount',
    defaultValue: 0,
  },
  {
    key: 'watchFromStep',
    label: 'Monitored from',
    help: 'The first step on which a touch counts. Empty means from the start.',
    input: 'steps',
  },
  {
    key: 'watchToStep',
    label: 'Monitored to',
    help: 'The last step on which a touch counts. Empty means to expiry.',
    input: 'steps',
  },
]
const barrierTerm = (key: string, label: string, defaultValue: number): Term => ({
  key,
  label,
  help: 'The barrier is touched when the asset closes at or beyond this level.',
  input: 'level',
  defaultValue,
})

const isPartial = (option: Omit<Corridor, `${string}Barrier`>) =>
  (option.watchFromStep ?? 1) > 1 || (option.watchToStep ?? Infinity) < option.tenorSteps

function check(
  { tenorSteps, watchFromStep = 1, watchToStep = tenorSteps, lowerBarrier, upperBarrier }: Corridor,
  spot: number,
  field: string,
) {
  if (watchToStep > tenorSteps) return { field: 'watchToStep', message: 'must not be after expiry' }
  if (watchFromStep > watchToStep)
    return { field: 'watchFromStep', message: 'must not be after the last step on which the barrier is monitored' }
  return (
    watchFromStep === 1 &&
    (spot <= lowerBarrier || spot >= upperBarrier) && { field, message: 'is already touched at the starting spot' }
  )
}

function follow(option: Corridor, paths: PayoffContext): Tracker {
  const {
    right,
    strike,
    effect,
    rebate,
    tenorSteps,
    lowerBarrier,
    upperBarrier,
    watchFromStep = 1,
    watchToStep = tenorSteps,
  } = option
  const touched = paths.memory(0)
  return {
    observe(step, [spot]) {
      if (step >= watchFromStep && step <= watchToStep) {
        if (lowerBarrier > 0) touched.set(touched.or(spot.atMost(lowerBarrier)))
        if (upperBarrier < Infinity) touched.set(touched.or(spot.atLeast(upperBarrier)))
      }
      if (effect === 'out') {
        if (rebate > 0) paths.pay(touched.times(rebate))
        paths.end(touched)
      }
      if (step < tenorSteps) return
      const untouched = touched.below(1)
      paths.pay(intrinsicOf(right, strike, spot).times(effect === 'out' ? untouched : touched))
      if (effect === 'in') paths.pay(untouched.times(rebate))
    },
    variables: { 'Knocked in': () => touched },
  }
}

const state = ({ effect }: { effect: 'in' | 'out' }): StateNeeds => (effect === 'in' ? { flags: ['Knocked in'] } : {})

const singleSchema = z.strictObject({
  kind: z.literal('barrier'),
  ...common,
  barrier: level,
  direction: z.enum(['down', 'up']),
})
type Single = z.output<typeof singleSchema>

const corridorOf = (option: Single): Corridor =>
  option.direction === 'down'
    ? { ...option, lowerBarrier: option.barrier, upperBarrier: Infinity }
    : { ...option, lowerBarrier: 0, upperBarrier: option.barrier }

/**
 * The value under continuous monitoring, by reflection. If f(s) values the payoff restricted to the untouched side of
 * the barrier B, the knock-out's value is f(s) − (B/s)^(2b/σ² − 1)·f(B²/s), where b is the cost of carry. A knock-out's
 * rebate is valued as if paid at expiry.
 */
function reflected({ right, strike, barrier, direction, effect, rebate }: Single): ClosedForm {
  const liveSide = direction === 'down' ? 'call' : 'put'
  const beyond = (level: number, spot: number, law: Lognormal) => {
    const { cash, asset } = binaries(liveSide, spot, level, law)
    return payoffSign(right) * (asset - strike * cash)
  }
  const further = direction === 'down' ? Math.max(strike, barrier) : Math.min(strike, barrier)
  const onLiveSide = (spot: number, law: Lognormal) =>
    (right === liveSide ? beyond(further, spot, law) : beyond(barrier, spot, law) - beyond(further, spot, law)) -
    rebate * binaries(liveSide, spot, barrier, law).cash
  return {
    levels: [strike, barrier],
    value(spot, law, touched) {
      const vanilla = blackScholes(right, spot, strike, law)
      if (touched) return vanilla
      const power = (2 * Math.log(law.growth)) / law.stdDev ** 2 - 1
      const untouched = onLiveSide(spot, law) - (barrier / spot) ** power * onLiveSide(barrier ** 2 / spot, law)
      return effect === 'out' ? untouched + rebate * law.discount : vanilla - untouched
    },
  }
}

export const barrier = defineProduct({
  schema: singleSchema,
  label: 'Barrier',
  pays: 'A call or a put that knocks out or in when the asset closes at or beyond the barrier.',
  underlyings: 'one',
  terms: [
    rightTerm,
    strikeTerm,
    barrierTerm('barrier', 'Barrier', 0.8),
    {
      key: 'direction',
      label: 'Direction',
      help: 'Whether the barrier is below or above the spot.',
      input: 'choice',
      options: ['down', 'up'],
    },
    effectTerm,
    ...laterTerms,
  ],
  describe: (option) =>
    `${option.direction === 'down' ? 'Down' : 'Up'}-and-${option.effect} ${option.right} ${option.strike} at ${option.barrier}${isPartial(option) ? ', partial' : ''}`,
  check: (option, [spot]) => check(corridorOf(option), spot, 'barrier'),
  follow: (option, paths) => follow(corridorOf(option), paths),
  settlesEarly: true,
  state,
  closedForm: (option) => (isPartial(option) ? undefined : reflected(option)),
})

export const doubleBarrier = defineProduct({
  schema: z
    .strictObject({ kind: z.literal('double-barrier'), ...common, lowerBarrier: level, upperBarrier: level })
    .refine(({ lowerBarrier, upperBarrier }) => upperBarrier > lowerBarrier, {
      path: ['upperBarrier'],
      error: 'must be above the lower barrier',
    }),
  label: 'Double barrier',
  pays: 'A call or a put that knocks out or in when the asset closes at or beyond either barrier.',
  underlyings: 'one',
  terms: [
    rightTerm,
    strikeTerm,
    effectTerm,
    barrierTerm('lowerBarrier', 'Lower barrier', 0.75),
    barrierTerm('upperBarrier', 'Upper barrier', 1.25),
    ...laterTerms,
  ],
  describe: (option) =>
    `Double-${option.effect} ${option.right} ${option.strike} at ${option.lowerBarrier}–${option.upperBarrier}${isPartial(option) ? ', partial' : ''}`,
  check: (option, [spot]) => check(option, spot, spot <= option.lowerBarrier ? 'lowerBarrier' : 'upperBarrier'),
  follow,
  settlesEarly: true,
  state,
})
