import { InputError } from '../../src-engine/base/input.ts'
import type { Reading } from '../domain/import.ts'

/** The file can be read in more than one way, so the user must choose. Empty `answers` means that a date is needed. */
export class Ambiguity extends InputError {
  readonly about: keyof Reading
  readonly answers: string[]

  constructor(about: keyof Reading, answers: string[], message: string) {
    super(message)
    this.about = about
    this.answers = answers
  }
}
