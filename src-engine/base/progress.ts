/** Told the share of the work done, from 0 to 1. */
export type Progress = (done: number) => void

/** The part of a longer task's progress that lies between `from` and `to`. */
export const portion =
  (progress: Progress | undefined, from: number, to: number): Progress =>
  (done) =>
    progress?.(from + (to - from) * done)
