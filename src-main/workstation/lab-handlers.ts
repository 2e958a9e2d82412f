import type { Handlers } from '../api/index.ts'
import { basketReport } from '../lab/basket-report.ts'
import { bookOverlay } from '../lab/book-overlay.ts'
import { tradeHedge } from '../lab/trade-hedge.ts'
import type { Session } from './session.ts'

export const labQuestions = (session: Session) => {
  const { book, pool } = session
  return {
    'lab.staticHedge': (job) => pool.run('staticHedge', job, session.startCancellable('static-hedge')),
    'lab.tradeHedge': (input) => tradeHedge(book, pool, input, session.startCancellable('static-hedge')),
    'lab.overlay': (input) => bookOverlay(book, pool, input, session.startCancellable('overlay')),
    'lab.basket': (input) => basketReport(book, pool, input, session.startCancellable('basket')),
  } satisfies Partial<Handlers>
}
