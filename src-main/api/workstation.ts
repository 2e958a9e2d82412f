import { z } from 'zod'
import type { BookView, RunProgress } from '../domain/book-view.ts'

export const themeSchema = z.enum(['system', 'light', 'dark'])
export type Theme = z.output<typeof themeSchema>

/** The state that every screen is drawn from. */
export interface WorkstationView {
  book: BookView
  run: RunProgress | null
  /** A failure outside any call, such as that of a run. */
  alert: string | null
  recent: string[]
  theme: Theme
  about: { version: string; logPath: string }
  /** For a host with no file dialogs: the folder where books are found by name, and the books in it. */
  locator: { folder: string; books: string[] } | null
}
