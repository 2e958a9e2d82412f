import { InputError, messageOf, type Problem } from '../../src-engine/base/input.ts'

export type Failure = Extract<Reply, { ok: false }>

export const failureOf = (error: unknown): Failure => ({
  ok: false,
  message: messageOf(error),
  problems: error instanceof InputError ? error.problems : [],
})

/** Rebuilds the error from a failure that has crossed a process boundary. */
export const errorOf = ({ message, problems }: Failure): Error =>
  problems.length > 0 ? new InputError(problems) : new Error(message)

/** Errors cross the process boundary as data. `problems` is empty unless the input was at fault. */
export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; message: string; problems: Problem[] }
