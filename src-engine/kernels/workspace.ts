import { availableParallelism, totalmem } from 'node:os'
import { InputError } from '../base/input.ts'
import { withCommas } from '../numerics/rounding.ts'
import { addressesOf, type Call, type Row, type RowTable, type SerialKernels } from './calls.ts'
import { compiledKernels } from './compiled.ts'
import type { Program } from './task-queue.ts'
import { ThreadPool } from './thread-pool.ts'

const PAGE_BYTES = 1 << 16
const SCRATCH_BYTES = 8 << 20
/** What a job may use: most of the 4 GB that WebAssembly can address, and at most half of what the machine has. */
export const MEMORY_LIMIT_BYTES = Math.min(
  3.5 * 2 ** 30,
  totalmem() / 2,
  (process.constrainedMemory?.() || Infinity) / 2,
)
/** What a job's stored paths keep within where they can, by being simulated more than once. */
export const MEMORY_BUDGET_BYTES = Math.min(448 * 2 ** 20, MEMORY_LIMIT_BYTES / 4)
/** Kernels take 16 paths at a time. */
const ROW_ALIGNMENT = 16
const MAX_SLICES = 32
const MIN_SLICE_PATHS = 2048
/** The slices of queued calls: the length of the kernels' noise rows. */
const QUEUE_SLICE_PATHS = 2048
/** The queue is run at this length, which takes a fraction of a second. */
const QUEUE_CALLS = 500

const roundUp = (x: number, unit: number) => Math.ceil(x / unit) * unit

// One memory and one crew serve every job of the process: shared memory cannot be handed back, only used again.
let machine:
  { module: WebAssembly.Module; memory: WebAssembly.Memory; threadPool?: ThreadPool; touchedBytes: number } | undefined
let busy = false

/**
 * The kernels' memory and threads, for one piece of work on a fixed number of paths. Work sets out its arrays before it
 * runs a kernel. Past the limit they are only counted, so that the first run can refuse the work with its whole size.
 */
export class Workspace {
  readonly paths: number
  /** Sums are taken slice by slice. The slices depend on the path count alone, so threads cannot change a result. */
  readonly slicePaths: number
  readonly slices: number
  readonly threads: number
  readonly rowBytes: number
  readonly #machine: NonNullable<typeof machine>
  readonly #threadPool: ThreadPool
  readonly #spareRows: Row[] = []
  #spareRowsLent = 0
  #queued: Call[] = []
  #top: number

  /** Lends a workspace to `work`. Its arrays are reused afterwards, so copy whatever must be kept. */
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
      machine?.threadPool?.finishBackgroundTasks()
    }
  }

  private constructor(paths: number, threads: number) {
    this.paths = paths
    this.threads = threads
    this.slicePaths = Math.max(MIN_SLICE_PATHS, roundUp(paths / MAX_SLICES, ROW_ALIGNMENT))
    this.slices = Math.ceil(paths / this.slicePaths)
    this.rowBytes = 4 * roundUp(paths, ROW_ALIGNMENT)
    this.#machine = machine ??= {
      module: new WebAssembly.Module(Buffer.from(compiledKernels, 'base64')),
      memory: new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true }),
      touchedBytes: 0,
    }
    this.#top = PAGE_BYTES // the first page is the kernels' own
    const scratches = Array.from({ length: threads }, () => this.#reserve(SCRATCH_BYTES, false))
    if (machine.threadPool?.threads !== threads) {
      machine.threadPool?.terminate()
      machine.threadPool = new ThreadPool(machine.module, machine.memory, scratches)
    }
    this.#threadPool = machine.threadPool
  }

  /** Twice the usual for a job that takes every core, as no other should then be running beside it. */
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

  /** A row that may hold anything, for a kernel that will write all of it. */
  blankRow(): Row {
    const address = this.#reserve(this.rowBytes, false)
    return new Float32Array(this.#machine.memory.buffer, address, this.rowBytes / 4)
  }

  /** A row that may hold anything, on loan until `takeBackSpareRows`. */
  spareRow(): Row {
    return (this.#spareRows[this.#spareRowsLent++] ??= this.blankRow())
  }

  takeBackSpareRows(): void {
    this.#spareRowsLent = 0
  }

  /** A row without its padding, which may hold anything. */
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
   * Puts calls off, so that a thread can take its slice through many steps without waiting for the others. They are
   * made before any later ones, but `flush` must come before a row that they use is read or written from outside.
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

  /** Makes the calls in order on every path, on all threads. */
  run(calls: readonly Call[], slicePaths = this.slicePaths): void {
    this.#run([{ calls, paths: this.paths, slicePaths }])
  }

  /** Makes the calls on the first few paths alone. */
  preview(calls: readonly Call[], paths: number): void {
    this.#run([{ calls, paths, slicePaths: paths }])
  }

  /** Runs independent lists of calls side by side, each on one thread and on all the paths at once. */
  runApart(lists: readonly Call[][]): void {
    this.#run(lists.map((calls): Program => ({ calls, paths: this.paths, slicePaths: this.paths })))
  }

  /** Starts calls on all the paths at once, on another thread if one is free. The function returned waits for them. */
  startApart(calls: readonly Call[]): () => void {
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
    const array = new Type(this.#machine.memory.buffer, address, length)
    if (typeof contents !== 'number') array.set(contents)
    return array
  }

  #reserve(bytes: number, zeroed: boolean): number {
    const { memory, touchedBytes } = this.#machine
    this.#top += roundUp(bytes, 64)
    const fits = this.#top <= MEMORY_LIMIT_BYTES
    // Arrays that are only counted lie on top of one another.
    const address = fits ? this.#top - roundUp(bytes, 64) : PAGE_BYTES
    const end = address + roundUp(bytes, 64)
    const missing = end - memory.buffer.byteLength
    if (missing > 0) memory.grow(roundUp(missing, 512 * PAGE_BYTES) / PAGE_BYTES)
    // Pages never used are zero already, and cost nothing until a kernel touches them.
    if (zeroed && fits) this.#threadPool.kernels.zero(address, Math.max(0, Math.min(end, touchedBytes) - address))
    this.#machine.touchedBytes = Math.max(touchedBytes, end)
    return address
  }
}
