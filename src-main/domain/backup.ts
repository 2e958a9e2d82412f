export interface Backup {
  path: string
  /** The path of the book that it is of. */
  book: string
  at: string
  cause: 'daily' | 'manual' | 'upgrade'
  bytes: number
}
