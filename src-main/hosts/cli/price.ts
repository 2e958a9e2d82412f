import { InputError, messageOf } from '../../../src-engine/input.ts'
import type { JobInput } from '../../../src-engine/job.ts'
import { price } from '../../../src-engine/price.ts'
import { decodeText } from '../../import/text.ts'
import { withFile } from './files.ts'
import { clearProgress, printResult, showProgress } from './output.ts'

export function readJson(bytes: Buffer): unknown {
  const { text } = decodeText(bytes)
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new InputError(`It is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`)
  }
}

export function priceCommand(path: string): void {
  const result = withFile(path, (bytes) => price(readJson(bytes) as JobInput, (done) => showProgress('Hedging', done)))
  clearProgress()
  printResult(result)
}
