// The arithmetic of ../../products/path-value.ts, on rows.
import { all, log } from './math'
import { four, scratch, setFour } from './memory'

const enum Operation {
  Plus,
  Minus,
  Times,
  Over,
  Max,
  Min,
  Below,
  AtMost,
  AtLeast,
  Log,
  Sqrt,
  Floor,
}

function oneIf(comparison: v128): v128 {
  return v128.and(all(1), comparison)
}

/** out = x op y, where y is `row`, or `constant` if that is 0. Each operation has a loop of its own, with no branch in it. */
export function operate(first: i32, end: i32, op: Operation, out: usize, x: usize, row: usize, constant: f32): void {
  // A constant is read like a row, with every path's index masked to 0.
  const y = row ? row : scratch,
    place = row ? -1 : 0
  setFour(scratch, 0, all(constant))
  let i = first
  if (op == Operation.Plus) for (; i < end; i += 4) setFour(out, i, f32x4.add(four(x, i), four(y, i & place)))
  if (op == Operation.Minus) for (; i < end; i += 4) setFour(out, i, f32x4.sub(four(x, i), four(y, i & place)))
  if (op == Operation.Times) for (; i < end; i += 4) setFour(out, i, f32x4.mul(four(x, i), four(y, i & place)))
  if (op == Operation.Over) for (; i < end; i += 4) setFour(out, i, f32x4.div(four(x, i), four(y, i & place)))
  if (op == Operation.Max) for (; i < end; i += 4) setFour(out, i, f32x4.pmax(four(x, i), four(y, i & place)))
  if (op == Operation.Min) for (; i < end; i += 4) setFour(out, i, f32x4.pmin(four(x, i), four(y, i & place)))
  if (op == Operation.Below) for (; i < end; i += 4) setFour(out, i, oneIf(f32x4.lt(four(x, i), four(y, i & place))))
  if (op == Operation.AtMost) for (; i < end; i += 4) setFour(out, i, oneIf(f32x4.le(four(x, i), four(y, i & place))))
  if (op == Operation.AtLeast) for (; i < end; i += 4) setFour(out, i, oneIf(f32x4.ge(four(x, i), four(y, i & place))))
  if (op == Operation.Log) for (; i < end; i += 4) setFour(out, i, log(four(x, i)))
  if (op == Operation.Sqrt) for (; i < end; i += 4) setFour(out, i, f32x4.sqrt(four(x, i)))
  if (op == Operation.Floor) for (; i < end; i += 4) setFour(out, i, f32x4.floor(four(x, i)))
}
