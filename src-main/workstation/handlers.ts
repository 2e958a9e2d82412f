import type { Handlers } from '../api/index.ts'
import { estimate, saveTrade } from '../book/ticket.ts'
import { deleteAsset, saveAsset } from '../market-data/assets.ts'
import { compareFit, fitAsset, measureCorrelation } from '../market-data/fitting.ts'
import { importEffects, importHistories } from '../market-data/importing.ts'
import { hedgeProfileOf, intervalsOf, pathOf, studyOf, sweepOf } from '../runs/drill-down.ts'
import { labQuestions } from './lab-handlers.ts'
import { listedQuestions } from './listed-handlers.ts'
import type { Session } from './session.ts'
import type { Shelf } from './shelf.ts'

/** The calls that only look. */
export const questions = (session: Session) => {
  const { book, pool } = session
  return {
    'trade.estimate': ({ trade }) => estimate(book, pool, trade),
    'trade.study': ({ id }) => studyOf(book, id),
    'trade.intervals': ({ id }) => intervalsOf(book, pool, id, session.sideWork('intervals').signal),
    'trade.hedgeProfile': (input) => hedgeProfileOf(book, pool, input),
    'trade.sweep': (input) => sweepOf(book, pool, input, session.sideWork('sweep')),
    'work.stop': ({ work }) => void session.sideWork(work),
    'trade.path': (input) => pathOf(book, pool, input),
    'import.preview': (file) => session.stage(file),
    'import.effects': ({ series }) => importEffects(book, session.staged(series).series),
    'asset.history': ({ id }) => book.assets.history(id),
    'asset.compareFit': ({ id }) => compareFit(book, pool, id),
    ...labQuestions(session),
    ...listedQuestions(session),
  } satisfies Partial<Handlers>
}

/** The calls that change the open book. */
export const changes = (session: Session) => {
  const { book, pool } = session
  return {
    'book.configure': (settings) => book.configure(settings),
    'run.start': () => session.startRun(),
    'run.cancel': () => session.cancelRun(),
    'trade.save': ({ id, trade }) => ({ id: saveTrade(book, trade, id) }),
    'trade.saveAll': ({ trades }) => ({ ids: book.transaction(() => trades.map((trade) => saveTrade(book, trade))) }),
    'trade.delete': ({ id }) => book.trades.delete(id),
    'trade.restore': ({ id }) => book.trades.restore(id),
    'import.confirm': (chosen) => {
      const { fileName, series } = session.staged(chosen.series)
      return { assetIds: importHistories(book, fileName, series) }
    },
    'asset.save': ({ id, asset }) => ({ id: saveAsset(book, asset, id) }),
    'asset.delete': ({ id }) => deleteAsset(book, id),
    'asset.restore': ({ id }) => book.assets.restore(id),
    'asset.fit': (request) => fitAsset(book, pool, request),
    'correlation.set': (pair) => book.assets.setCorrelation({ ...pair, measured: null }),
    'correlation.measure': ({ assetIds }) => measureCorrelation(book, pool, assetIds),
  } satisfies Partial<Handlers>
}

/** The calls that hand the user a file. */
export const deliveries = ({ pool }: Session, shelf: Shelf) =>
  ({
    'export.sheets': async ({ name, format, sheets }) =>
      shelf.deliver(name, format, await pool.run('renderSheets', [sheets, format])),
  }) satisfies Partial<Handlers>
