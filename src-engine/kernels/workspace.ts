import { availableParallelism } from 'node:os'
import { InputError } from '../input.ts'
import { addressesOf, type Call, type Row, type RowTable, type SerialKernels } from './calls.ts'
import { compiledKernels } from './compiled.ts'
import { Crew, type Program } from './crew.ts'

const PAGE_BYTES = 1 << 16
const SCRATCH_BYTES = 8 << 20
/** What a job may use of the 4 GB that WebAssembly can address. */
export const MEMORY_LIMIT_BYTES = 3.5 * 2 ** 30
/** Kernels take 16 paths at a time. */
const ROW_ALIGNMENT = 16
const MAX_SLICES = 32
const MIN_SLICE_PATHS = 2048

const roundUp = (x: number, unit: number) => Math.ceil(x / unit) * unit

// One memory and one crew serve every job of the process: shared memory cannot be handed back, only used again.
let machine: { module: WebAssembly.Module; memory: WebAssembly.Memory; crew?: Crew; touchedBytes: number } | undefined
let busy = false

/** The kernels' memory and threads, for one piece of work on a fixed number of paths. */
export class Workspace {
  readonly paths: number
  /** Sums are taken slice by slice. The slices depend on the path count alone, so threads cannot change a result. */
  readonly slicePaths: number
  readonly slices: number
  readonly threads: number
  readonly rowBytes: number
  readonly #machine: NonNullable<typeof machine>
  readonly #crew: Crew
  #top: number

  /** Lends a workspace to `work`. Its arrays are reused afterwards, so copy whatever must be kept. */
  static use<T>({ paths, threads }: { paths: number; threads?: number }, work: (space: Workspace) => T): T {
    if (busy) throw new Error('Workspaces cannot be nested.')
    busy = true
    try {
      return work(new Workspace(paths, threads ?? Math.min(availableParallelism(), MAX_SLICES)))
    } finally {
      busy = false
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
    if (machine.crew?.threads !== threads) {
      machine.crew?.dismiss()
      machine.crew = new Crew(machine.module, machine.memory, scratches)
    }
    this.#crew = machine.crew
  }

  get usedBytes(): number {
    return this.#top
  }

  /** A row of zeros, or of one value. */
  row(value = 0): Row {
    const row = this.floats(this.rowBytes / 4)
    return value === 0 ? row : row.fill(value)
  }

  rows(count: number): Row[] {
    return Array.from({ length: count }, () => this.row())
  }

  /** A row that may hold anything, for a kernel that will write all of it. */
  blankRow(): Row {
    const address = this.#reserve(this.rowBytes, false)
    return new Float32Array(this.#machine.memory.buffer, address, this.rowBytes / 4)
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

  /** Makes the calls in order on every path, on all threads. */
  run(calls: readonly Call[], slicePaths = this.slicePaths): void {
    this.#crew.run([{ calls, paths: this.paths, slicePaths }])
  }

  /** Makes the calls on the first few paths alone. */
  preview(calls: readonly Call[], paths: number): void {
    this.#crew.run([{ calls, paths, slicePaths: paths }])
  }

  /** Runs independent lists of calls side by side, each on one thread and on all the paths at once. */
  runApart(lists: readonly Call[][]): void {
    this.#crew.run(lists.map((calls): Program => ({ calls, paths: this.paths, slicePaths: this.paths })))
  }

  runOnce<Kernel extends keyof SerialKernels>(kernel: Kernel, ...args: SerialKernels[Kernel]): void {
    this.#crew.kernels[kernel](...addressesOf(args))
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
    const address = this.#top
    this.#top += roundUp(bytes, 64)
    if (this.#top > MEMORY_LIMIT_BYTES) {
      throw InputError.at('settings.paths', 'the job needs more than 3.5 GB of memory; use fewer paths or nodes')
    }
    const missing = this.#top - memory.buffer.byteLength
    if (missing > 0) memory.grow(roundUp(missing, 512 * PAGE_BYTES) / PAGE_BYTES)
    // Pages never used are zero already, and cost nothing until a kernel touches them.
    if (zeroed) new Uint8Array(memory.buffer, address, Math.max(0, Math.min(this.#top, touchedBytes) - address)).fill(0)
    this.#machine.touchedBytes = Math.max(touchedBytes, this.#top)
    return address
  }
}
