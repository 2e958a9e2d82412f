// What the setup screen will do with a file that it has read.
import { counted } from '../../src-main/display/format.ts'
import type { BookView } from '../../src-main/domain/book-view.ts'
import { certainSeries, matchSeries, type SeriesMatch } from '../../src-main/domain/file-matching.ts'
import type { ChosenSeries, ImportOutcome, ImportPreview } from '../../src-main/domain/import.ts'

export interface FilePlan {
  /** What the file holds. */
  contents: string
  /** `direct` imports it as matched, `dialog` opens the import dialog on it, and `none` waits for the user's choice. */
  route: 'direct' | 'dialog' | 'none'
  series: ChosenSeries
  /** Set for a file of one series, whose asset the user can change in place. */
  match?: SeriesMatch
  /** Where it goes, for any other file. */
  target: string
  /** How it was matched, or what the user must do. */
  remark: string
}

type SeriesFile = Extract<ImportPreview, { series: unknown }>

function contentsOf(file: SeriesFile): string {
  const several = file.series.length > 1 ? `${file.series.length} series` : ''
  if (file.kind === 'chain') return `Option chain of ${file.asOf}${several && `, ${several}`}`
  if (file.kind !== 'prices') {
    const [{ dividends, splits }] = file.series
    return several
      ? `${several} of ${file.kind}`
      : file.kind === 'splits'
        ? counted(splits.length, 'split')
        : counted(dividends.length, 'dividend')
  }
  const [{ rows, firstDate, lastDate, pair, dividends = [] }] = file.series
  if (several) return `${several} of ${pair ? 'exchange rates' : 'closes'}`
  const paid = dividends.length > 0 ? `, ${counted(dividends.length, 'dividend')}` : ''
  return `${counted(rows, pair ? `${pair} rate` : 'close')}, ${firstDate} to ${lastDate}${paid}`
}

function planSeries(fileName: string, file: SeriesFile, book: BookView, chosen?: string): FilePlan {
  const [contents, matches] = [contentsOf(file), matchSeries(fileName, file.series, book)]
  const series = certainSeries(matches)
  if (matches.length > 1) {
    const target = series.map(({ name }) => name).join(', ')
    if (series.length === 0)
      return { contents, route: 'dialog', series, target, remark: 'No series matches an asset. You will choose them.' }
    const left = matches.length - series.length
    return {
      contents,
      route: 'direct',
      series,
      target,
      remark: `Matched by name${left > 0 ? `; ${left} left out` : ''}`,
    }
  }
  const [match] = matches
  const plan = (name: string | undefined, remark: string): FilePlan => ({
    ...{ contents, match, remark, target: name ?? '' },
    ...(name ? { route: 'direct', series: [{ index: 0, name }] } : { route: 'none', series: [] }),
  })
  if (chosen !== undefined) return plan(chosen || undefined, chosen ? 'Your choice' : 'Choose its asset.')
  if (series.length > 0) return plan(series[0].name, `Matched by ${match.by}`)
  // With no asset waiting for a history, a history can only be that of a new one.
  if (file.kind === 'prices' && !match.doubt && book.assets.every(({ span }) => span))
    return plan(match.newName, 'Not in the book yet')
  return plan(undefined, `${match.doubt ?? 'No asset matches its name.'} Choose its asset.`)
}

/** `chosen` is the asset that the user chose for a file of one series. It is empty if they took the match back. */
export function planFile(fileName: string, preview: ImportPreview, book: BookView, chosen?: string): FilePlan {
  const inDialog = (contents: string, remark: string): FilePlan => ({
    contents,
    route: 'dialog',
    series: [],
    target: '',
    remark,
  })
  if (preview.kind === 'question') return inDialog('Not clear yet', `${preview.message} You will be asked.`)
  if (preview.kind === 'refused')
    return { ...inDialog('Not understood', preview.message), route: preview.columns ? 'dialog' : 'none' }
  if ('series' in preview) return planSeries(fileName, preview, book, chosen)
  if (preview.kind !== 'curve') return inDialog('Trades and positions', 'You will see them before they are booked.')
  const { days, lastDate, rates, currency } = preview
  return {
    contents: `${counted(days, 'curve')}${lastDate ? ` to ${lastDate}` : ''}`,
    route: rates ? 'direct' : 'dialog',
    series: [],
    target: `${currency ?? book.settings.currency} discount curve`,
    remark: !rates
      ? 'You will be asked how its rates are quoted.'
      : currency
        ? 'The file names its currency'
        : 'Taken to be in the book’s currency',
  }
}

/** The warnings that mean a file may replace or contradict what the book has. */
const DOUBTS = ['history-jump', 'replaces-manual-curve']

/** Whether the user must see an import in the dialog before it is stored. */
export const needsReview = ({ question, effects, warnings }: ImportOutcome): boolean =>
  Boolean(question) ||
  effects.some(({ overwritten }) => overwritten > 0) ||
  warnings.some(({ code }) => DOUBTS.includes(code))

/** Statements come first, as they add the assets that the other files are matched to. Dividends and chains need closes. */
export const importOrder = (preview: ImportPreview): number =>
  preview.kind === 'trades' ? 0 : preview.kind === 'prices' || preview.kind === 'question' ? 1 : 2
