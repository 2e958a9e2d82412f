import { products } from '../products/index.ts'
import type { Exercise } from '../products/definition.ts'
import { elapsedSteps, wholeProduct, type Job } from './job.ts'

export const exerciseOf = (job: Job): Exercise | undefined => products[job.product.kind].exercise?.(wholeProduct(job))

/** The steps from today on which the contract may be exercised before expiry. Today, step 0, may be the first. */
export function exerciseSteps(job: Job): number[] {
  const exercise = exerciseOf(job)
  if (!exercise) return []
  // An option's dates count from today, even if the job has a history. A path-dependent contract's count from its start.
  const start = products[job.product.kind].follow ? elapsedSteps(job) : 0
  const steps: number[] = []
  for (let step = exercise.first - start; step < job.product.tenorSteps; step += exercise.every)
    if (step >= 0) steps.push(step)
  return steps
}

/** The product with its exercise dates counted from `steps` later. */
export function withLaterDates(product: Job['product'], steps: number): Job['product'] {
  const { exercise, follow } = products[product.kind]
  const dates = follow ? undefined : exercise?.(product)
  if (!dates) return product
  const ahead = dates.first - steps
  const first = ahead >= 0 ? ahead : ((ahead % dates.every) + dates.every) % dates.every
  return first === dates.first ? product : ({ ...product, firstExerciseStep: first } as Job['product'])
}
