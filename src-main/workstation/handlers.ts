import { analyses, type AnalysisCalls } from '../analyses/index.ts'
import type { Handlers } from '../api/index.ts'
import { auditTrail, undoChange } from '../book/audit.ts'
import { closeTrade } from '../book/closing.ts'
import { recordExercise } from '../book/exercise.ts'
import { deleteTrade, fillsOf, restoreTrades, rowOf } from '../book/fills.ts'
import { bookOrders } from '../book/listed-orders.ts'
import { keepingPositionsSound } from '../book/sound-positions.ts'
import { estimate, saveTrade, saveTrades } from '../book/ticket.ts'
import { addWeekdays } from '../domain/dates.ts'
import type { Sheet, TableFormat } from '../domain/sheets.ts'
import { deliver } from '../export/deliver.ts'
import { templateSheet, tradeSheet } from '../export/trade-sheet.ts'
import { assetRecords, deleteAsset, saveAsset } from '../market-data/assets.ts'
import { configureBook } from '../market-data/book-currency.ts'
import { measureCorrelation } from '../market-data/correlations.ts'
import { compareFit, fitWithCurrency } from '../market-data/fitting.ts'
import { deleteDeliverable, setDeliverable, setDividend, setSettlement } from '../market-data/records.ts'
import { recordSplit, undoSplit } from '../market-data/splits.ts'
import { reportOn } from '../reports/gather.ts'
import { lifeOfTrade } from '../runs/ageing.ts'
import { hedgeProfileOf, intervalsOf, pathOf, studyOf, sweepOf } from '../runs/drill-down.ts'
import { bookHedges, holdingLines } from '../runs/holdings.ts'
import { listBackups } from '../store/backups.ts'
import type { BookDialogs } from './book-locator.ts'
import type { Session } from './session.ts'

/** Every analysis's calls. Its code is loaded on the first of them. */
function analysisQueries(session: Session) {
  const handlers = analyses.flatMap(({ definition, load }) =>
    Object.entries(definition.calls).map(([name, { work }]) => [
      name,
      async (input: unknown) => {
        const options = work ? session.startCancellable(work) : {}
        const { calls } = await load()
        await session.book.settled
        return calls[name](session.book, session.pool, input, options)
      },
    ]),
  )
  return Object.fromEntries(handlers) as Pick<Handlers, keyof AnalysisCalls>
}

/** The calls that do not change the book. */
export const queries = (session: Session) => {
  const { book, pool, importing } = session
  return {
    'trade.estimate': ({ trade, tradeDate, refined }) => estimate(book, pool, trade, tradeDate, refined),
    'backup.list': () => listBackups(),
    'backup.make': async () => void (await book.backUp('manual')),
    'trade.study': ({ id }) => studyOf(book, pool, id),
    'trade.intervals': ({ id }) => intervalsOf(book, pool, id, session.startCancellable('intervals').signal),
    'trade.hedgeProfile': (input) => hedgeProfileOf(book, pool, input),
    'trade.sweep': (input) => sweepOf(book, pool, input, session.startCancellable('sweep')),
    'work.stop': ({ work }) => void session.startCancellable(work),
    'trade.path': (input) => pathOf(book, pool, input),
    'import.upload': (piece) => importing.receive(piece),
    'import.preview': (reading) => importing.preview(reading, session.startCancellable('import')),
    'import.effects': ({ series }) => importing.effects(series),
    'import.drop': () => importing.drop(),
    'asset.history': ({ id }) => book.assets.history(id),
    'asset.records': ({ id }) => assetRecords(book, id),
    'asset.compareFit': ({ id }) => compareFit(book, pool, id),
    'trade.life': ({ id }) => lifeOfTrade(book, id),
    'trade.fills': ({ id }) => fillsOf(book, id),
    'trade.row': ({ id }) => rowOf(book, id),
    'runs.list': () => book.runs.list(),
    'hedge.list': () => book.hedges.all(),
    'hedge.holdings': () => holdingLines(book),
    'audit.list': ({ tradeId }) => auditTrail(book, tradeId),
    ...analysisQueries(session),
  } satisfies Partial<Handlers>
}

/** The calls that change the open book. */
export const mutations = (session: Session) => {
  const { book, pool } = session
  return {
    'book.configure': (settings) => void configureBook(book, settings),
    'run.start': () => session.startRun(),
    'run.cancel': () => session.cancelRun(),
    'trade.save': ({ id, trade }) => ({ id: saveTrade(book, trade, id) }),
    'trade.saveAll': ({ trades }) => ({ ids: saveTrades(book, trades) }),
    'trade.exercise': (request) => ({ id: recordExercise(book, request) }),
    'trade.delete': ({ id, whole }) => ({ ids: deleteTrade(book, id, whole) }),
    'trade.restore': ({ id, others = [] }) => restoreTrades(book, [id, ...others]),
    'trade.close': (request) => ({ id: closeTrade(book, request) }),
    'import.confirm': ({ series }) => session.importing.confirm(series),
    'asset.save': ({ id, asset }) => ({ id: saveAsset(book, asset, id) }),
    'asset.delete': ({ id }) => deleteAsset(book, id),
    'asset.restore': ({ id }) => book.assets.restore(id),
    'asset.fit': (request) => fitWithCurrency(book, pool, request),
    'dividend.set': (dividend) => setDividend(book, dividend),
    'settlement.set': (price) => setSettlement(book, price),
    'split.record': ({ assetId, restated, ...split }) => void recordSplit(book, assetId, split, { restated }),
    'split.undo': ({ id }) => undoSplit(book, id),
    'deliverable.set': (deliverable) => setDeliverable(book, deliverable),
    'deliverable.delete': ({ root }) => deleteDeliverable(book, root),
    'correlation.set': (pair) => book.assets.setCorrelation({ ...pair, measured: null }),
    'correlation.measure': ({ assetIds }) => measureCorrelation(book, pool, assetIds),
    'listed.book': (orders) => bookOrders(book, orders),
    'hedge.book': ({ hedges }) => bookHedges(book, hedges),
    'hedge.delete': ({ id }) => book.hedges.delete(id),
    'hedge.restore': ({ id }) => book.hedges.restore(id),
    'audit.undo': ({ id, kind }) => keepingPositionsSound(book, () => undoChange(book, id, kind)),
  } satisfies Partial<Handlers>
}

/** The calls that hand the user a file. */
export const fileExports = ({ book, pool }: Session, dialogs?: BookDialogs) => {
  const askPath = dialogs && ((fileName: string) => dialogs.askExport(fileName))
  const deliverSheets = async (name: string, format: TableFormat, sheets: Sheet[]) =>
    deliver(name, format, await pool.run('renderSheets', [sheets, format]), askPath)
  return {
    'export.sheets': ({ name, format, sheets }) => deliverSheets(name, format, sheets),
    'export.report': async ({ format, tradeId }) => {
      const report = await reportOn(book, pool, tradeId)
      return deliver(report.fileName, format, await pool.run('renderReport', [report, format]), askPath)
    },
    'export.trades': ({ format, template }) => {
      const today = book.settings.valuationDate
      return template
        ? deliverSheets('Trades template', format, [templateSheet(today, addWeekdays(today, 260))])
        : deliverSheets(`${book.name} trades`, format, [tradeSheet(book)])
    },
  } satisfies Partial<Handlers>
}
