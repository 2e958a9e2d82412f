// The arithmetic in which path-dependent payoffs are written. The same payoff code then runs on one historical path in
// f64, and on all simulated paths at once in the kernels.

/** What each operation does on one path, in the order of kernels/assembly/operations.ts. A condition is 1 or 0. */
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
export type Operand = PathValue | number

/**
 * A number on every path. A computed value is valid only during its step; to keep it, `set` a `memory` variable to it.
 */
export abstract class PathValue {
  /** Applies the operation with each operand in turn. */
  protected abstract apply(operation: Operation, ...operands: Operand[]): PathValue
  abstract set(x: Operand): void

  plus(y: Operand): PathValue {
    return this.apply('plus', y)
  }
  minus(y: Operand): PathValue {
    return this.apply('minus', y)
  }
  times(y: Operand): PathValue {
    return this.apply('times', y)
  }
  over(y: Operand): PathValue {
    return this.apply('over', y)
  }
  max(y: Operand, ...more: Operand[]): PathValue {
    return this.apply('max', y, ...more)
  }
  min(y: Operand): PathValue {
    return this.apply('min', y)
  }
  below(y: Operand): PathValue {
    return this.apply('below', y)
  }
  atMost(y: Operand): PathValue {
    return this.apply('atMost', y)
  }
  atLeast(y: Operand): PathValue {
    return this.apply('atLeast', y)
  }
  or(condition: PathValue): PathValue {
    return this.max(condition)
  }
  log(): PathValue {
    return this.apply('log', 0)
  }
  sqrt(): PathValue {
    return this.apply('sqrt', 0)
  }
  floor(): PathValue {
    return this.apply('floor', 0)
  }
}

/** A value on a single path. */
export class ScalarValue extends PathValue {
  value: number

  constructor(value: number) {
    super()
    this.value = value
  }

  protected apply(operation: Operation, ...operands: Operand[]): PathValue {
    return new ScalarValue(operands.reduce((x: number, y) => OPERATIONS[operation](x, valueOf(y)), this.value))
  }

  set(x: Operand): void {
    this.value = valueOf(x)
  }
}

/** The number behind an operand, which must be a number or a `ScalarValue`. */
export const valueOf = (x: Operand): number => (typeof x === 'number' ? x : (x as ScalarValue).value)
