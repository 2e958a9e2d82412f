/** What to do, or to expect, today with one trade that may end early. Amounts are for one unit, in `currency`. */
export interface ExerciseLine {
  tradeId: number
  title: string
  /** `exercise` and `call` are ours to do. `assigned` and `called` are what the other side should do. */
  action: 'exercise' | 'assigned' | 'call' | 'called'
  quantity: number
  currency: string
  /** What exercise pays today, and the value of holding on. */
  exerciseValue: number
  continuationValue: number
  /** The units of the underlying that would be delivered to us, negative if by us. Null if it settles in cash. */
  delivery: number | null
}
