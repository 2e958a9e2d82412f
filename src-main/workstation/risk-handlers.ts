import { catchInputError } from '../../src-engine/base/input.ts'
import { backtestTrade } from '../analyses/backtest/run.ts'
import { riskReport } from '../analyses/capital/run.ts'
import { explain } from '../analyses/explain/run.ts'
import { repeatRun } from '../analyses/repeat/run.ts'
import { replay, simulatedPath } from '../analyses/replay/run.ts'
import { historicalStresses } from '../analyses/stress/historical.ts'
import { stressBook, stressGrid } from '../analyses/stress/revalue.ts'
import { marginalOf } from '../analyses/what-if/run.ts'
import type { Handlers } from '../api/index.ts'
import { auditTrail, undoChange } from '../book/audit.ts'
import { allocationOf } from '../risk/allocation.ts'
import { lifeOfTrade } from '../runs/ageing.ts'
import { bookHedges } from '../runs/holdings.ts'
import type { Session } from './session.ts'

export const riskQuestions = (session: Session) => {
  const { book, pool } = session
  return {
    'risk.report': () => catchInputError(() => riskReport(book)),
    'risk.path': ({ path }) => simulatedPath(book, pool, path),
    'risk.stresses': () => stressBook(book, pool, book.settings.stresses, session.startCancellable('stresses')),
    'risk.grid': () => stressGrid(book, pool, session.startCancellable('grid')),
    'risk.historical': () => historicalStresses(book, pool, session.startCancellable('historical')),
    'risk.allocation': ({ by }) => allocationOf(book, pool, by, session.startCancellable('allocation')),
    'risk.replay': (window) => replay(book, pool, window, session.startCancellable('replay')),
    'risk.marginal': (candidate) => marginalOf(book, pool, candidate, session.startCancellable('marginal')),
    'risk.backtest': (request) => backtestTrade(book, pool, request, session.startCancellable('backtest')),
    'runs.list': () => book.runs.list(),
    'runs.explain': (ids) => explain(book, pool, ids, session.startCancellable('explain')),
    'runs.repeat': ({ id }) => repeatRun(book, pool, id, session.startCancellable('repeat')),
    'hedge.list': () => book.hedges.all(),
    'trade.life': ({ id }) => lifeOfTrade(book, id),
    'audit.list': ({ tradeId }) => auditTrail(book, tradeId),
  } satisfies Partial<Handlers>
}

export const riskChanges = ({ book }: Session) =>
  ({
    'hedge.book': ({ hedges }) => bookHedges(book, hedges),
    'hedge.delete': ({ id }) => book.hedges.delete(id),
    'hedge.restore': ({ id }) => book.hedges.restore(id),
    'audit.undo': ({ id }) => undoChange(book, id),
  }) satisfies Partial<Handlers>
