import { basename } from 'node:path'
import { InputError, parseInput } from '../../../src-engine/input.ts'
import { fitByMoments } from '../../../src-engine/models/fit.ts'
import { isoDate } from '../../api/dates.ts'
import type { Reading } from '../../api/market.ts'
import { Ambiguity } from '../../import/ambiguity.ts'
import { readPrices, summarise, type PriceFile, type Series } from '../../import/prices.ts'
import { stepsPerYearOf, windowOf } from '../../market-data/histories.ts'
import { withFile } from './files.ts'
import { printResult } from './output.ts'
import { z } from 'zod'

const FLAGS: Record<keyof Reading, string> = { dateOrder: '--date-order', decimal: '--decimal' }

function read(path: string, bytes: Buffer, { dateOrder, decimal }: Reading): PriceFile {
  try {
    return readPrices({ fileName: basename(path), bytes, reading: { dateOrder, decimal } })
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error
    const flags = error.answers.map((answer) => `${FLAGS[error.about]} ${answer}`)
    throw new InputError(`${error.message} Say which with ${flags.join(' or ')}.`)
  }
}

export function inspectCommand(path: string, reading: Reading): void {
  const { series, warnings } = withFile(path, (bytes) => read(path, bytes, reading))
  printResult({ kind: 'prices', series: series.map(summarise), warnings })
}

function choose(series: Series[], name?: string): Series {
  const chosen = name
    ? series.find((one) => one.name.toLowerCase() === name.toLowerCase())
    : series.length === 1 && series[0]
  if (chosen) return chosen
  const lead = name ? `It has no series named ${name}.` : 'It has several series.'
  throw new InputError(`${lead} Choose with --series: ${series.map((one) => one.name).join(', ')}.`)
}

export function fitCommand(path: string, options: Reading & { series?: string; from?: string; to?: string }): void {
  const { from, to } = options
  parseInput(z.record(z.string(), isoDate.optional()), { '--from': from, '--to': to })
  if (from && to && to <= from) throw InputError.at('--to', 'must be after --from')
  printResult(
    withFile(path, (bytes) => {
      const file = read(path, bytes, options)
      const series = choose(file.series, options.series)
      const history = windowOf(series, from, to)
      const stepsPerYear = stepsPerYearOf(history)
      const { warnings, ...fit } = fitByMoments(history.closes, stepsPerYear)
      const used = summarise({ name: series.name, ...history })
      return { ...fit, stepsPerYear, series: used, warnings: [...file.warnings, ...warnings] }
    }),
  )
}
