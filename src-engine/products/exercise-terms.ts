// The terms that say when an option may be exercised before expiry.
import { z } from 'zod'
import type { Problem } from '../base/input.ts'
import type { ExerciseDates } from './definition.ts'
import { MAX_TENOR_STEPS, steps, type Term } from './terms.ts'

export const exerciseShape = {
  /** The holder may exercise on multiples of this step. */
  exerciseEverySteps: steps.optional(),
  /** The steps from today to the next exercise date, from which the later ones count. 0 is today. */
  firstExerciseStep: z.int().min(0).max(MAX_TENOR_STEPS).optional(),
}

type Schedule = z.output<z.ZodObject<typeof exerciseShape>>

export const exerciseTerm = (ifEmpty: string): Term => ({
  key: 'exerciseEverySteps',
  label: 'Exercisable every',
  help: `How often the holder may exercise, counted from the start. Empty means ${ifEmpty}.`,
  input: 'steps',
})

/** The term of an option that is European unless it is given. */
export const bermudanTerm = exerciseTerm('at expiry only')

/** The dates of an option that gives `exerciseEverySteps`. */
export const bermudanDates = ({ exerciseEverySteps: every, firstExerciseStep }: Schedule): ExerciseDates | undefined =>
  every === undefined ? undefined : { first: firstExerciseStep ?? every, every }

export const checkSchedule = ({ exerciseEverySteps, firstExerciseStep }: Schedule): Problem | false =>
  firstExerciseStep !== undefined &&
  exerciseEverySteps === undefined && { field: 'firstExerciseStep', message: 'needs exerciseEverySteps' }

/** What a blotter adds to the description of an option that is European by default. */
export const exerciseStyle = ({ exerciseEverySteps: every }: Schedule): string =>
  every === undefined ? '' : every === 1 ? ', American' : ', Bermudan'
