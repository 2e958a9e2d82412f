import { z } from 'zod'
import type { BookView, RunProgress } from '../domain/book-view.ts'

export const themeSchema = z.enum(['system', 'light', 'dark'])
export type Theme = z.output<typeof themeSchema>

/** Everything that the window shows without asking for more. */
export interface WorkstationView {
  book: BookView
  run: RunProgress | null
  /** Something that went wrong with no call to answer, such as a run. */
  alert: string | null
  recent: string[]
  theme: Theme
  about: { version: string; logPath: string }
  /** Where the host has no file dialogs: the folder in which a bare name is a book, and the books in it. */
  locator: { folder: string; books: string[] } | null
}
