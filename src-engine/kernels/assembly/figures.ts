// The arithmetic of ../../products/figure.ts, on rows.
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

function result(operation: Operation, x: v128, y: v128): v128 {
  if (operation == Operation.Plus) return f32x4.add(x, y)
  if (operation == Operation.Minus) return f32x4.sub(x, y)
  if (operation == Operation.Times) return f32x4.mul(x, y)
  if (operation == Operation.Over) return f32x4.div(x, y)
  if (operation == Operation.Max) return f32x4.pmax(x, y)
  if (operation == Operation.Min) return f32x4.pmin(x, y)
  if (operation == Operation.Below) return v128.and(all(1), f32x4.lt(x, y))
  if (operation == Operation.AtMost) return v128.and(all(1), f32x4.le(x, y))
  if (operation == Operation.AtLeast) return v128.and(all(1), f32x4.ge(x, y))
  if (operation == Operation.Log) return log(x)
  if (operation == Operation.Sqrt) return f32x4.sqrt(x)
  return f32x4.floor(x)
}

function onEveryPath(operation: Operation, first: i32, end: i32, out: usize, x: usize, y: usize): void {
  const place = y == scratch ? 0 : -1 // a mask, by which a constant is read as a row whose paths share one place
  for (let i = first; i < end; i += 4) setFour(out, i, result(operation, four(x, i), four(y, i & place)))
}

/** out = x operation y, where y is `row`, or `constant` if that is 0. Naming each case gives it a loop with no branch. */
export function operate(first: i32, end: i32, op: Operation, out: usize, x: usize, row: usize, constant: f32): void {
  const y = row ? row : scratch
  setFour(scratch, 0, all(constant))
  if (op == Operation.Plus) onEveryPath(Operation.Plus, first, end, out, x, y)
  else if (op == Operation.Minus) onEveryPath(Operation.Minus, first, end, out, x, y)
  else if (op == Operation.Times) onEveryPath(Operation.Times, first, end, out, x, y)
  else if (op == Operation.Over) onEveryPath(Operation.Over, first, end, out, x, y)
  else if (op == Operation.Max) onEveryPath(Operation.Max, first, end, out, x, y)
  else if (op == Operation.Min) onEveryPath(Operation.Min, first, end, out, x, y)
  else if (op == Operation.Below) onEveryPath(Operation.Below, first, end, out, x, y)
  else if (op == Operation.AtMost) onEveryPath(Operation.AtMost, first, end, out, x, y)
  else if (op == Operation.AtLeast) onEveryPath(Operation.AtLeast, first, end, out, x, y)
  else if (op == Operation.Log) onEveryPath(Operation.Log, first, end, out, x, y)
  else if (op == Operation.Sqrt) onEveryPath(Operation.Sqrt, first, end, out, x, y)
  else onEveryPath(Operation.Floor, first, end, out, x, y)
}
