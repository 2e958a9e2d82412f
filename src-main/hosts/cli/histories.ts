import { basename } from 'node:path'
import { z } from 'zod'
import { fitModel, type FitRequest } from '../../../src-engine/fitting/index.ts'
import { InputError, parseInput } from '../../../src-engine/input.ts'
import { isoDate, STEP_LENGTHS } from '../../api/dates.ts'
import type { Reading } from '../../api/market.ts'
import { Ambiguity } from '../../import/ambiguity.ts'
import { readPrices, summarise, type PriceFile, type Series } from '../../import/prices.ts'
import { onSteps, windowOf } from '../../market-data/histories.ts'
import { withFile } from './files.ts'
import { printResult } from './output.ts'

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

/** One history from a file: the named series, or the only one. */
export const readSeries = (path: string, name?: string): Series =>
  withFile(path, (bytes) => choose(read(path, bytes, {}).series, name))

interface FitOptions extends Reading, Pick<FitRequest, 'model' | 'method'> {
  series?: string
  from?: string
  to?: string
  steps?: keyof typeof STEP_LENGTHS
}

export function fitCommand(path: string, options: FitOptions): void {
  const { from, to, steps, model, method } = options
  parseInput(z.record(z.string(), isoDate.optional()), { '--from': from, '--to': to })
  if (from && to && to <= from) throw InputError.at('--to', 'must be after --from')
  printResult(
    withFile(path, (bytes) => {
      const file = read(path, bytes, options)
      const series = choose(file.series, options.series)
      const history = windowOf(series, from, to)
      const stepped = onSteps(history, steps && STEP_LENGTHS[steps])
      const { warnings, ...fit } = fitModel({ ...stepped, model, method })
      const used = summarise({ name: series.name, ...history })
      return { ...fit, stepsPerYear: stepped.stepsPerYear, series: used, warnings: [...file.warnings, ...warnings] }
    }),
  )
}
