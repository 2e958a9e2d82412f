import type { BookView } from '../../src-main/domain/book-view.ts'

/** The account that a new trade or hedge starts with: the book's, if it has just one. */
export const soleAccount = ({ accounts }: BookView): string | undefined =>
  accounts.length === 1 ? accounts[0] : undefined
