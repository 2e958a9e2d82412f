import { availableParallelism, totalmem } from 'node:os'
import { InputError } from '../base/input.ts'
import { withCommas } from '../numerics/rounding.ts'
import { addressesOf, type Call, type Row, type RowTable, type SerialKernels } from './calls.ts'
import { compiledKernels } from './compiled.ts'
import type { Program } from './task-queue.ts'
import { ThreadPool } from './thread-pool.ts'

const PAGE_BYTES = 1 << 16
const SCRATCH_BYTES = 8 << 20
/** The memory that a job may use: most of the 4 GB that WebAssembly can address, and at most half of what the machine has. */
export const MEMORY_LIMIT_BYTES = Math.min(
  3.5 * 2 ** 30,
  totalmem() / 2,
  (process.constrainedMemory?.() || Infinity) / 2,
)
/** The target size of a job's stored paths. Above it, they are checkpointed and simulated more than once. */
export const MEMORY_BUDGET_BYTES = Math.min(448 * 2 ** 20, MEMORY_LIMIT_BYTES / 4)
/** Kernels take 16 paths at a time. */
const ROW_ALIGNMENT = 16
const MAX_SLICES = 32
const MIN_SLICE_PATHS = 2048
/** The number of paths in a slice of queued calls. It equals the length of the kernels' noise rows. */
const QUEUE_SLICE_PATHS = 2048
/** The queue is flushed when it holds this many calls, which take a fraction of a second. */
const QUEUE_CALLS = 500

const roundUp = (x: number, unit: number) => Math.ceil(x / unit) * unit

// Every job of the process uses the same memory and thread pool, because shared memory can be reused but not freed.
let runtime:
  { module: WebAssembly.Module; memory: WebAssembly.Memory; threadPool?: ThreadPool; touchedBytes: number } | undefined
let busy = false

/**
 * The kernels' memory and threads, for one piece of work on a fixed number of paths. The work allocates its arrays before
 * it runs a kernel. Allocations past the memory limit are only counted, so that the first run can report the full size needed.
 */
export class Workspace {
  readonly paths: number
  /** Sums are taken slice by slice. The slices depend on the path count alone, so threads cannot change a result. */
  readonly slicePaths: number
  readonly slices: number
  readonly threads: number
  readonly rowBytes: number
  readonly #runtime: NonNullable<typeof runtime>
  readonly #threadPool: ThreadPool
  readonly #spareRows: Row[] = []
  #spareRowsLent = 0
  #queued: Call[] = []
  #top: number

  /** Runs `work` with a workspace. Its arrays are reused afterwards, so copy whatever must be kept. */
  static use<T>({ paths, threads }: { paths: number; threads?: number }, work: (space: Workspace) => T): T {
    if (busy) throw new Error('Workspaces cannot be nested.')
    busy = true
    try {
      const space = new Workspace(paths, threads ?? Math.min(availableParallelism(), MAX_SLICES))
      const result = work(space)
      space.#refuseIfTooLarge()
      return result
    } finally {
      busy = false
      runtime?.threadPool?.finishBackgroundTasks()
    }
  }

  private constructor(paths: number, threads: number) {
    this.paths = paths
    this.threads = threads
    this.slicePaths = Math.max(MIN_SLICE_PATHS, roundUp(paths / MAX_SLICES, ROW_ALIGNMENT))
    this.slices = Math.ceil(paths / this.slicePaths)
    this.rowBytes = 4 * roundUp(paths, ROW_ALIGNMENT)
    this.#runtime = runtime ??= {
      module: new WebAssembly.Module(Buffer.from(compiledKernels, 'base64')),
      memory: new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true }),
      touchedBytes: 0,
    }
    this.#top = PAGE_BYTES // the first page is reserved for the kernels' constants
    const scratches = Array.from({ length: threads }, () => this.#reserve(SCRATCH_BYTES, false))
    if (runtime.threadPool?.threads !== threads) {
      runtime.threadPool?.terminate()
      runtime.threadPool = new ThreadPool(runtime.module, runtime.memory, scratches)
    }
    this.#threadPool = runtime.threadPool
  }

  /** The budget for stored paths. It is doubled for a job that uses every core, as no other job should then be running. */
  get budgetBytes(): number {
    return MEMORY_BUDGET_BYTES * (this.threads >= Math.min(availableParallelism(), MAX_SLICES) ? 2 : 1)
  }

  get usedBytes(): number {
    return this.#top
  }

  /** A row of zeros, or of one value. */
  row(value = 0): Row {
    const row = this.floats(this.rowBytes / 4)
    return value === 0 || this.#top > MEMORY_LIMIT_BYTES ? row : row.fill(value)
  }

  rows(count: number): Row[] {
    return Array.from({ length: count }, () => this.row())
  }

  /** An uninitialised row, for a kernel that will write all of it. */
  blankRow(): Row {
    const address = this.#reserve(this.rowBytes, false)
    return new Float32Array(this.#runtime.memory.buffer, address, this.rowBytes / 4)
  }

  /** An uninitialised temporary row, valid until `takeBackSpareRows`. */
  spareRow(): Row {
    return (this.#spareRows[this.#spareRowsLent++] ??= this.blankRow())
  }

  takeBackSpareRows(): void {
    this.#spareRowsLent = 0
  }

  /** A view of a row without its padding, whose contents are undefined. */
  unpadded(row: Row): Float32Array {
    return row.subarray(0, this.paths)
  }

  table(rows: readonly Row[]): RowTable {
    return this.integers(addressesOf(rows))
  }

  floats(contents: number | ArrayLike<number>): Float32Array {
    return this.#array(Float32Array, contents)
  }

  doubles(contents: number | ArrayLike<number>): Float64Array {
    return this.#array(Float64Array, contents)
  }

  integers(contents: number | ArrayLike<number>): Uint32Array {
    return this.#array(Uint32Array, contents)
  }

  /**
   * Defers calls, so that a thread can take its slice through many steps without waiting for the others. They run before
   * any later calls. Call `flush` before reading or writing, from TypeScript, a row that they use.
   */
  queue(calls: readonly Call[]): void {
    this.#refuseIfTooLarge()
    this.#queued.push(...calls)
    if (this.#queued.length >= QUEUE_CALLS) this.flush()
  }

  flush(): void {
    this.#refuseIfTooLarge()
    if (this.#queued.length === 0) return
    this.#threadPool.run([{ calls: this.#queued, paths: this.paths, slicePaths: QUEUE_SLICE_PATHS }])
    this.#queued = []
  }

  /** Runs the calls in order on every path, on all threads. */
  run(calls: readonly Call[], slicePaths = this.slicePaths): void {
    this.#run([{ calls, paths: this.paths, slicePaths }])
  }

  /** Runs the calls on only the first `paths` paths. */
  preview(calls: readonly Call[], paths: number): void {
    this.#run([{ calls, paths, slicePaths: paths }])
  }

  /** Runs independent lists of calls in parallel, each on one thread and on all the paths at once. */
  runInParallel(lists: readonly Call[][]): void {
    this.#run(lists.map((calls): Program => ({ calls, paths: this.paths, slicePaths: this.paths })))
  }

  /** Starts calls on all the paths at once, on another thread if one is free. Returns a function that waits for them. */
  startInBackground(calls: readonly Call[]): () => void {
    this.flush()
    return this.#threadPool.startInBackground({ calls, paths: this.paths, slicePaths: this.paths })
  }

  runOnce<Kernel extends keyof SerialKernels>(kernel: Kernel, ...args: SerialKernels[Kernel]): void {
    this.flush()
    this.#threadPool.kernels[kernel](...addressesOf(args))
  }

  #run(programs: readonly Program[]): void {
    this.flush()
    this.#threadPool.run(programs)
  }

  #refuseIfTooLarge(): void {
    if (this.#top <= MEMORY_LIMIT_BYTES) return
    const [needed, limit] = [this.#top, MEMORY_LIMIT_BYTES].map((bytes) => (bytes / 2 ** 30).toFixed(1))
    throw InputError.at(
      'settings.paths',
      `${withCommas(this.paths)} paths would need ${needed} GB of memory, and a job may use ${limit} GB; use fewer paths or nodes`,
    )
  }

  #array<View extends { set(values: ArrayLike<number>): void }>(
    Type: { new (buffer: ArrayBuffer, address: number, length: number): View; BYTES_PER_ELEMENT: number },
    contents: number | ArrayLike<number>,
  ): View {
    const length = typeof contents === 'number' ? contents : contents.length
    const address = this.#reserve(length * Type.BYTES_PER_ELEMENT, true)
    const array = new Type(this.#runtime.memory.buffer, address, length)
    if (typeof contents !== 'number') array.set(contents)
    return array
  }

  #reserve(bytes: number, zeroed: boolean): number {
    const { memory, touchedBytes } = this.#runtime
    this.#top += roundUp(bytes, 64)
    const fits = this.#top <= MEMORY_LIMIT_BYTES
    // Allocations past the limit are never used, so they can all share one address.
    const address = fits ? this.#top - roundUp(bytes, 64) : PAGE_BYTES
    const end = address + roundUp(bytes, 64)
    const missing = end - memory.buffer.byteLength
    if (missing > 0) memory.grow(roundUp(missing, 512 * PAGE_BYTES) / PAGE_BYTES)
    // Pages never used are zero already, and cost nothing until a kernel touches them.
    if (zeroed && fits) this.#threadPool.kernels.zero(address, Math.max(0, Math.min(end, touchedBytes) - address))
    this.#runtime.touchedBytes = Math.max(touchedBytes, end)
    return address
  }
}
