import { InputError } from '../../src-engine/base/input.ts'
import type { Choice, Question, Reading } from '../domain/import.ts'

/** The file can be read in more than one way, so the user must choose. With no answers, the user must give a value. */
export class Ambiguity extends InputError {
  readonly about: keyof Reading
  readonly answers: string[]
  readonly choices: Choice[]
  readonly subject?: string

  /** An answer that is a string is a value for `about`. */
  constructor(about: keyof Reading, answers: (string | Choice)[], message: string, subject?: string) {
    super(message)
    this.about = about
    this.subject = subject
    this.choices = answers.map((answer) => (typeof answer === 'string' ? { reading: { [about]: answer } } : answer))
    this.answers = this.choices.flatMap(({ reading }) => (about in reading ? String(reading[about]) : []))
  }

  get question(): Question {
    return {
      about: this.about,
      message: this.message,
      answers: this.answers,
      choices: this.choices,
      subject: this.subject,
    }
  }
}
