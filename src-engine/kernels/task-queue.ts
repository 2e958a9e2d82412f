// A task queue in shared memory. One thread posts tasks, and any thread can claim them.
import type { Call } from './calls.ts'

/** A list of calls to make in order, on each slice of the paths. Slices may run in any order and on any thread. */
export interface Program {
  calls: readonly Call[]
  paths: number
  slicePaths: number
}

export type Kernel = (...args: number[]) => void

/** The counters only increase, so a late thread can never claim a task twice. */
export interface TaskQueue {
  /** Tasks published, claimed and finished; the number of this round's first task; whether one failed. */
  counters: Int32Array
  /** For each task: where its program starts and ends in `code`, and its first and end path. */
  tasks: Int32Array
  /** For each call: the kernel's number, the count of its arguments, then those. */
  code: Float64Array
}

const [PUBLISHED, FINISHED, ROUND_START, FAILED] = [0, 2, 3, 4]
/** How often a thread polls a counter before it sleeps. Most waits are shorter than the time to wake a thread. */
export const SPINS = 20_000

export const emptyQueue = (capacity: { tasks: number; code: number }): TaskQueue => ({
  counters: new Int32Array(new SharedArrayBuffer(5 * 4)),
  tasks: new Int32Array(new SharedArrayBuffer(capacity.tasks * 4 * 4)),
  code: new Float64Array(new SharedArrayBuffer(capacity.code * 8)),
})

/** Posts a round of tasks; the previous round must have finished. `numbers` gives each kernel's index in the list that `runPendingTasks` takes. */
export function post({ counters, tasks, code }: TaskQueue, programs: readonly Program[], numbers: Map<string, number>) {
  let count = 0
  let at = 0
  for (const { calls, paths, slicePaths } of programs) {
    const start = at
    for (const { kernel, args } of calls) {
      code[at++] = numbers.get(kernel)!
      code[at++] = args.length
      for (const arg of args) code[at++] = arg
    }
    for (let first = 0; first < paths; first += slicePaths) {
      tasks.set([start, at, first, Math.min(first + slicePaths, paths)], 4 * count++)
    }
  }
  if (at > code.length) throw new RangeError('Too many kernel calls in one round.')
  counters[ROUND_START] = counters[PUBLISHED]
  Atomics.add(counters, PUBLISHED, count)
}

/** Runs tasks until none is left to claim. Workers receive this function as source text, so it must refer to nothing outside itself. */
export function runPendingTasks({ counters, tasks, code }: TaskQueue, kernels: Kernel[]): void {
  const [PUBLISHED, CLAIMED, FINISHED, ROUND_START, FAILED] = [0, 1, 2, 3, 4]
  let program: { kernel: Kernel; args: number[] }[] = []
  let [readRound, readFrom] = [0, -1]
  for (;;) {
    const claimed = Atomics.load(counters, CLAIMED)
    if (claimed === Atomics.load(counters, PUBLISHED)) return
    if (Atomics.compareExchange(counters, CLAIMED, claimed, claimed + 1) !== claimed) continue
    const task = 4 * ((claimed - counters[ROUND_START]) | 0)
    // A program is decoded once, for all the slices that this thread takes.
    if (readRound !== counters[ROUND_START] || readFrom !== tasks[task]) {
      ;[readRound, readFrom, program] = [counters[ROUND_START], tasks[task], []]
      for (let at = readFrom; at < tasks[task + 1]; at += 2 + code[at + 1]) {
        const args = [0, 0]
        for (let k = 0; k < code[at + 1]; k++) args.push(code[at + 2 + k])
        program.push({ kernel: kernels[code[at]], args })
      }
    }
    try {
      for (const { kernel, args } of program) {
        args[0] = tasks[task + 2]
        args[1] = tasks[task + 3]
        kernel(...args)
      }
    } catch {
      Atomics.store(counters, FAILED, 1)
    }
    Atomics.add(counters, FINISHED, 1)
    Atomics.notify(counters, FINISHED)
  }
}

/** Returns when the round is over. While other threads finish its last tasks, this one runs tasks from the other queues. */
export function finish(queue: TaskQueue, kernels: Kernel[], otherQueues: readonly TaskQueue[] = []): void {
  const { counters } = queue
  const last = counters[PUBLISHED]
  for (const next of [queue, ...otherQueues])
    if (Atomics.load(counters, FINISHED) !== last) runPendingTasks(next, kernels)
  for (let spin = 0, finished; (finished = Atomics.load(counters, FINISHED)) !== last; spin++) {
    if (spin > SPINS) Atomics.wait(counters, FINISHED, finished)
  }
  if (Atomics.exchange(counters, FAILED, 0)) throw new Error('A kernel failed.')
}
