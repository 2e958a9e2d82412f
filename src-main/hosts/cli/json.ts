import { InputError, messageOf } from '../../../src-engine/input.ts'
import { decodeText } from '../../import/text.ts'

export function readJson(bytes: Buffer): unknown {
  const { text } = decodeText(bytes)
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new InputError(`It is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`)
  }
}
