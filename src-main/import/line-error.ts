import { InputError } from '../../src-engine/base/input.ts'

/** A fault on a particular line of a file. It shows that the file's kind was recognised, and that its data is wrong. */
export class LineError extends InputError {}
