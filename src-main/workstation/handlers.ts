import type { Handlers } from '../api/index.ts'
import { estimate, saveTrade, saveTrades } from '../book/ticket.ts'
import { addWeekdays } from '../domain/dates.ts'
import type { Sheet, TableFormat } from '../domain/sheets.ts'
import { templateSheet, tradeSheet } from '../export/trade-sheet.ts'
import { bookOrders } from '../listed/booking.ts'
import { deleteAsset, saveAsset } from '../market-data/assets.ts'
import { compareFit, fitAsset, measureCorrelation } from '../market-data/fitting.ts'
import { reportOn } from '../reports/gather.ts'
import { hedgeProfileOf, intervalsOf, pathOf, studyOf, sweepOf } from '../runs/drill-down.ts'
import { listBackups } from '../store/backups.ts'
import type { BookLocator } from './book-locator.ts'
import { labQuestions } from './lab-handlers.ts'
import { listedQuestions } from './listed-handlers.ts'
import { riskChanges, riskQuestions } from './risk-handlers.ts'
import type { Session } from './session.ts'

/** The calls that only look. */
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
    'asset.compareFit': ({ id }) => compareFit(book, pool, id),
    ...riskQuestions(session),
    ...labQuestions(session),
    ...listedQuestions(session),
  } satisfies Partial<Handlers>
}

/** The calls that change the open book. */
export const mutations = (session: Session) => {
  const { book, pool } = session
  return {
    'book.configure': (settings) => book.configure(settings),
    'run.start': () => session.startRun(),
    'run.cancel': () => session.cancelRun(),
    'trade.save': ({ id, trade }) => ({ id: saveTrade(book, trade, id) }),
    'trade.saveAll': ({ trades }) => ({ ids: saveTrades(book, trades) }),
    'trade.delete': ({ id }) => book.trades.delete(id),
    'trade.restore': ({ id }) => book.trades.restore(id),
    'import.confirm': ({ series }) => session.importing.confirm(series),
    'asset.save': ({ id, asset }) => ({ id: saveAsset(book, asset, id) }),
    'asset.delete': ({ id }) => deleteAsset(book, id),
    'asset.restore': ({ id }) => book.assets.restore(id),
    'asset.fit': (request) => fitAsset(book, pool, request),
    'correlation.set': (pair) => book.assets.setCorrelation({ ...pair, measured: null }),
    'correlation.measure': ({ assetIds }) => measureCorrelation(book, pool, assetIds),
    'listed.book': (orders) => bookOrders(book, orders),
    ...riskChanges(session),
  } satisfies Partial<Handlers>
}

/** The calls that hand the user a file. */
export const fileExports = ({ book, pool }: Session, locator: BookLocator) => {
  const deliver = async (name: string, format: TableFormat, sheets: Sheet[]) =>
    locator.deliver(name, format, await pool.run('renderSheets', [sheets, format]))
  return {
    'export.sheets': ({ name, format, sheets }) => deliver(name, format, sheets),
    'export.report': async ({ format, tradeId }) => {
      const report = await reportOn(book, pool, tradeId)
      return locator.deliver(report.fileName, format, await pool.run('renderReport', [report, format]))
    },
    'export.trades': ({ format, template }) => {
      const today = book.settings.valuationDate
      return template
        ? deliver('Trades template', format, [templateSheet(today, addWeekdays(today, 260))])
        : deliver(`${book.name} trades`, format, [tradeSheet(book)])
    },
  } satisfies Partial<Handlers>
}
