/** A callback that receives the fraction of the work done, from 0 to 1. */
export type Progress = (done: number) => void

/** Returns a callback for a subtask, which maps its 0 to 1 onto `from` to `to` of the whole task's progress. */
export const portion =
  (progress: Progress | undefined, from: number, to: number): Progress =>
  (done) =>
    progress?.(from + (to - from) * done)
