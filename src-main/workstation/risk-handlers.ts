import { orRefusal } from '../../src-engine/input.ts'
import type { Handlers } from '../api/index.ts'
import { lifeOfTrade } from '../book/ageing.ts'
import { auditTrail, undoChange } from '../book/audit.ts'
import { bookHedges } from '../book/holdings.ts'
import { allocationOf } from '../risk/allocation.ts'
import { backtestTrade } from '../risk/backtest.ts'
import { historicalStresses } from '../risk/historical-stresses.ts'
import { marginalOf } from '../risk/marginal.ts'
import { riskReport } from '../risk/overview.ts'
import { replay, simulatedPath } from '../risk/paths.ts'
import { stressBook, stressGrid } from '../risk/stresses.ts'
import { explain } from '../runs/explain.ts'
import { repeatRun } from '../runs/repeat.ts'
import type { Session } from './session.ts'

export const riskQuestions = (session: Session) => {
  const { book, pool } = session
  return {
    'risk.report': () => orRefusal(() => riskReport(book)),
    'risk.path': ({ path }) => simulatedPath(book, pool, path),
    'risk.stresses': () => stressBook(book, pool, book.settings.stresses, session.sideWork('stresses')),
    'risk.grid': () => stressGrid(book, pool, session.sideWork('grid')),
    'risk.historical': () => historicalStresses(book, pool, session.sideWork('historical')),
    'risk.allocation': ({ by }) => allocationOf(book, pool, by, session.sideWork('allocation')),
    'risk.replay': (window) => replay(book, pool, window, session.sideWork('replay')),
    'risk.marginal': (candidate) => marginalOf(book, pool, candidate, session.sideWork('marginal')),
    'risk.backtest': (request) => backtestTrade(book, pool, request, session.sideWork('backtest')),
    'runs.list': () => book.runs.list(),
    'runs.explain': (ids) => explain(book, pool, ids, session.sideWork('explain')),
    'runs.repeat': ({ id }) => repeatRun(book, pool, id, session.sideWork('repeat')),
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
