import { InputError } from '../../src-engine/base/input.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import type { FileSummary, ImportPreview } from '../domain/import.ts'
import { Ambiguity } from './ambiguity.ts'
import { summariseChains } from './chains/index.ts'
import { summariseSeries } from './prices/index.ts'
import { readFile, type Contents, type SourceFile } from './read-file.ts'
import { stage, type Staged } from './staged.ts'
import { summariseTrades } from './statements/summary.ts'
import { TradeFileError } from './trades/mapping.ts'

export function summarise(contents: Contents): FileSummary {
  const about = { form: contents.form, warnings: contents.warnings }
  switch (contents.kind) {
    case 'prices':
      return {
        kind: 'prices',
        series: contents.series.map(summariseSeries),
        hasAdjusted: contents.hasAdjusted,
        ...about,
      }
    case 'dividends':
    case 'splits':
      return { kind: contents.kind, series: contents.series, ...about }
    case 'chain': {
      const series = contents.series.map(summariseChains)
      const quotes = sum(series.map((one) => one.quotes))
      const days = contents.series.flatMap(({ chains }) => chains)
      const calls = sum(days.map((chain) => chain.quotes.filter(({ right }) => right === 'call').length))
      return { kind: 'chain', quotes, calls, puts: quotes - calls, asOf: contents.asOf, series, ...about }
    }
    case 'curve': {
      const { rows, curves, rates, currency } = contents
      const { date: lastDate, points } = curves.at(-1)!
      return {
        kind: 'curve',
        rows,
        days: curves.length,
        firstDate: curves[0].date,
        lastDate,
        currency,
        rates,
        points,
        ...about,
      }
    }
    case 'trades':
      return { ...summariseTrades(contents), ...about }
  }
}

const TOP = { lines: 6, cells: 30, characters: 40 }

/** Previews a file for the window. An ambiguity becomes a question for the user, instead of an error. */
export function previewFile(file: SourceFile): { preview: ImportPreview; staged?: Staged } {
  let top: string[][] = []
  try {
    const contents = readFile(file, ({ head }) => {
      top = head
        .slice(0, TOP.lines)
        .map(({ cells }) => cells.slice(0, TOP.cells).map((cell) => cell.slice(0, TOP.characters)))
    })
    return { preview: { ...summarise(contents), top }, staged: stage(contents, { packed: true }) }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const { message } = error
    if (error instanceof Ambiguity) return { preview: { kind: 'question', ...error.question, top } }
    return {
      preview: { kind: 'refused', message, columns: error instanceof TradeFileError ? error.columns : undefined, top },
    }
  }
}
