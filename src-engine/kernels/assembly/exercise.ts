// Early exercise. An exercise always pays a positive amount, so a row of amounts also says where it happened.
import { all } from './math'
import { four, setFour } from './memory'

/**
 * out = value where the contract is exercised, else 0. It is exercised where value > floor and
 * direction·(min(value, ceiling) − continuation) > 0. The direction is 1 for a holder, and −1 for an issuer.
 */
export function chooseExercise(
  first: i32,
  end: i32,
  out: usize,
  value: usize,
  floor: usize,
  continuation: usize,
  ceiling: f32,
  direction: f32,
): void {
  for (let i = first; i < end; i += 4) {
    const x = four(value, i),
      gain = f32x4.mul(all(direction), f32x4.sub(f32x4.pmin(x, all(ceiling)), four(continuation, i)))
    setFour(out, i, v128.and(x, v128.and(f32x4.gt(x, four(floor, i)), f32x4.gt(gain, all(0)))))
  }
}

/**
 * Books one step, on which the contract is exercised where amount > 0. The seller's total is then scheduled +
 * amount. `paid` takes that total until the first exercise, whose step goes to `endsAt`. `settled` takes it at
 * an exercise if `settled` is still 0, even on a path that ended earlier.
 */
export function settleExercise(
  first: i32,
  end: i32,
  amount: usize,
  scheduled: usize,
  step: f32,
  settled: usize,
  paid: usize,
  endsAt: usize,
): void {
  for (let i = first; i < end; i += 4) {
    const total = f32x4.add(four(amount, i), four(scheduled, i)),
      exercised = f32x4.gt(four(amount, i), all(0)),
      live = f32x4.ge(four(endsAt, i), all(step))
    const isFirst = v128.and(exercised, f32x4.eq(four(settled, i), all(0)))
    setFour(settled, i, v128.bitselect(total, four(settled, i), isFirst))
    setFour(paid, i, v128.bitselect(total, four(paid, i), live))
    setFour(endsAt, i, v128.bitselect(all(step), four(endsAt, i), v128.and(exercised, live)))
  }
}

/** Where amount > 0, out = weight·(amount − less). Elsewhere it is unchanged. `less` is a row, or 0 for none. */
export function whereExercised(first: i32, end: i32, out: usize, amount: usize, weight: f32, less: usize): void {
  for (let i = first; i < end; i += 4) {
    const x = four(amount, i),
      net = less ? f32x4.sub(x, four(less, i)) : x
    setFour(out, i, v128.bitselect(f32x4.mul(all(weight), net), four(out, i), f32x4.gt(x, all(0))))
  }
}
