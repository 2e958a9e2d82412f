import { catchInputError } from '../base/input.ts'
import { portion, type Progress } from '../base/progress.ts'
import { price } from './price.ts'
import { withOutOfSampleRisk, type PriceResult } from './result.ts'
import type { SweepInput } from './sweep-inputs.ts'
import { variants, type SweepRequest, type Variant } from './sweep-variants.ts'

/**
 * One value of the swept input, with its result or the reason why it could not be priced. Other points are unaffected.
 */
export interface SweepPoint {
  value: number | string
  result?: PriceResult
  refusal?: string
}

export interface Sweep {
  input: SweepInput
  points: SweepPoint[]
  /** For a sweep over the hedge interval: the interval, in steps, with the lowest seller's bound. */
  lowestSellerBoundAt?: number
}

export interface SweepOrder extends SweepRequest {
  /**
   * If true, each point's risk and bounds are out of sample, on the job's `validationPaths`, as in a book. Otherwise
   * they are in sample.
   */
  fresh?: boolean
}

function pointAt({ value, job }: Variant, fresh: boolean, progress: Progress): SweepPoint {
  if (typeof job === 'string') return { value, refusal: job }
  const settings = { ...job.settings, validationPaths: fresh ? job.settings.validationPaths : undefined }
  const result = catchInputError(() => withOutOfSampleRisk(price({ ...job, settings }, progress)))
  return typeof result === 'string' ? { value, refusal: result } : { value, result }
}

/**
 * Prices a job at each value of one input. All points share the job's seed, so their differences are more precise than
 * their standard errors suggest.
 */
export function sweep({ fresh = false, ...request }: SweepOrder, progress?: Progress): Sweep {
  const all = variants[request.input](request)
  const points = all.map((variant, i) =>
    pointAt(variant, fresh, portion(progress, i / all.length, (i + 1) / all.length)),
  )
  const [cheapest] = points.filter(({ result }) => result).sort((a, b) => a.result!.sellerBound - b.result!.sellerBound)
  return {
    input: request.input,
    points,
    lowestSellerBoundAt: request.input === 'hedge-interval' ? (cheapest?.value as number) : undefined,
  }
}
