import type { Handlers } from '../api/index.ts'
import { expiriesInBook, modelRiskInBook, screenInBook } from '../listed/from-book.ts'
import type { Session } from './session.ts'

export const listedQuestions = (session: Session) => {
  const { book, pool } = session
  return {
    'screen.expiries': (choice) => expiriesInBook(book, choice),
    'screen.run': (input) => screenInBook(book, pool, input, session.startCancellable('screen')),
    'modelRisk.hedge': (input) => modelRiskInBook(book, pool, input, session.startCancellable('model-risk')),
  } satisfies Partial<Handlers>
}
