import { InputError } from '../../../src-engine/base/input.ts'
import { fitModel, type FitRequest } from '../../../src-engine/fitting/index.ts'
import { STEP_LENGTHS } from '../../domain/dates.ts'
import type { Reading } from '../../domain/import.ts'
import { summarise } from '../../import/preview.ts'
import { summariseSeries } from '../../import/prices/index.ts'
import { onSteps, windowOf } from '../../market-data/histories.ts'
import { about } from './files.ts'
import { printResult } from './output.ts'
import { readContents, readSeries } from './reading.ts'

export async function inspectCommand(path: string, reading: Reading): Promise<void> {
  printResult(summarise(await readContents(path, reading)))
}

export interface FitOptions extends Pick<FitRequest, 'model' | 'method'> {
  from?: string
  to?: string
  steps?: keyof typeof STEP_LENGTHS
}

export async function fitCommand(path: string, options: FitOptions & Reading & { series?: string }): Promise<void> {
  const { from, to, steps, model, method } = options
  if (from && to && to <= from) throw InputError.at('--to', 'must be after --from')
  const series = await readSeries(path, options.series, options)
  const history = windowOf(series, from, to)
  const stepped = about(path, () => onSteps(history, steps && STEP_LENGTHS[steps]))
  const { warnings, ...fit } = about(path, () => fitModel({ ...stepped, model, method }))
  printResult({
    ...fit,
    stepsPerYear: stepped.stepsPerYear,
    series: summariseSeries({ name: series.name, ...history }),
    warnings: [...series.warnings, ...warnings],
  })
}
