// The arithmetic that a path-dependent product is written in. The same lines then follow one real path in f64, and all
// the simulated ones at once in the kernels.

/** What each operation does on one path, in the order of kernels/assembly/figures.ts. A condition is 1 or 0. */
export const OPERATIONS = {
  plus: (x, y) => x + y,
  minus: (x, y) => x - y,
  times: (x, y) => x * y,
  over: (x, y) => x / y,
  max: Math.max,
  min: Math.min,
  below: (x, y) => Number(x < y),
  atMost: (x, y) => Number(x <= y),
  atLeast: (x, y) => Number(x >= y),
  log: Math.log,
  sqrt: Math.sqrt,
  floor: Math.floor,
} satisfies Record<string, (x: number, y: number) => number>

export type Operation = keyof typeof OPERATIONS
export type Operand = Figure | number

/** A number on every path. One that is worked out lasts for its step; to keep it, `set` a memory to it. */
export abstract class Figure {
  /** Applies the operation with each operand in turn. */
  protected abstract apply(operation: Operation, ...operands: Operand[]): Figure
  abstract set(x: Operand): void

  plus(y: Operand): Figure {
    return this.apply('plus', y)
  }
  minus(y: Operand): Figure {
    return this.apply('minus', y)
  }
  times(y: Operand): Figure {
    return this.apply('times', y)
  }
  over(y: Operand): Figure {
    return this.apply('over', y)
  }
  max(y: Operand, ...more: Operand[]): Figure {
    return this.apply('max', y, ...more)
  }
  min(y: Operand): Figure {
    return this.apply('min', y)
  }
  below(y: Operand): Figure {
    return this.apply('below', y)
  }
  atMost(y: Operand): Figure {
    return this.apply('atMost', y)
  }
  atLeast(y: Operand): Figure {
    return this.apply('atLeast', y)
  }
  or(condition: Figure): Figure {
    return this.max(condition)
  }
  log(): Figure {
    return this.apply('log', 0)
  }
  sqrt(): Figure {
    return this.apply('sqrt', 0)
  }
  floor(): Figure {
    return this.apply('floor', 0)
  }
}

/** A figure on a single path. */
export class Known extends Figure {
  value: number

  constructor(value: number) {
    super()
    this.value = value
  }

  protected apply(operation: Operation, ...operands: Operand[]): Figure {
    return new Known(operands.reduce((x: number, y) => OPERATIONS[operation](x, valueOf(y)), this.value))
  }

  set(x: Operand): void {
    this.value = valueOf(x)
  }
}

/** Of a figure that was worked out from known ones. */
export const valueOf = (x: Operand): number => (typeof x === 'number' ? x : (x as Known).value)
