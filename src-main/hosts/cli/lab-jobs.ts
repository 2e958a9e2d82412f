import { InputError } from '../../../src-engine/base/input.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { overlayChoicesSchema } from '../../../src-engine/overlay/choices.ts'
import { overlayOnJob } from '../../../src-engine/overlay/overlay.ts'
import { parseStaticJob } from '../../../src-engine/static-hedges/job.ts'
import { staticHedge } from '../../../src-engine/static-hedges/static-hedge.ts'
import { overlaySheets, staticHedgeSheets } from '../../api/lab-sheets.ts'
import { checkFlags } from './check-flags.ts'
import { readJson } from './files.ts'
import { printable } from './lab-output.ts'
import { printResult, progressOf } from './output.ts'

const { progress } = progressOf('Hedging')

export async function staticHedgeCommand(path: string, { out }: { out?: string }): Promise<void> {
  const hedge = readJson(path, (json) => staticHedge(parseStaticJob(json), progress))
  printResult(await printable(hedge, staticHedgeSheets, out))
}

export async function overlayJobCommand(
  path: string,
  { out, book, trade, ...given }: { out?: string; book?: boolean; trade?: number },
): Promise<void> {
  if (book || trade !== undefined) throw new InputError(`--book and --trade need a book, and ${path} is a job.`)
  const choices = checkFlags(overlayChoicesSchema, given)
  const overlay = readJson(path, (json) => {
    const job = parseJob(json)
    const { legs, ...rest } = overlayOnJob(job, choices, progress)
    return { legs: legs.map((leg) => ({ assetName: job.market.assets[leg.asset].name, ...leg })), ...rest }
  })
  printResult(await printable(overlay, overlaySheets, out))
}
