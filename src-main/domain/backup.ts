export interface Backup {
  path: string
  /** The path of the book that was backed up. */
  book: string
  at: string
  cause: 'daily' | 'manual' | 'upgrade'
  bytes: number
}
