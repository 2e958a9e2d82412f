import type { Delivery } from '../domain/sheets.ts'
import { writeWhole } from './write.ts'

/**
 * Saves an export at the path that `askPath` gets from the user. A host with no file dialogs passes none, and the file
 * is returned to the window as a download.
 */
export async function deliver(
  name: string,
  format: string,
  bytes: Uint8Array,
  askPath?: (fileName: string) => Promise<string | null>,
): Promise<Delivery> {
  const fileName = `${name.replace(/[^\p{L}\p{N} ._&()-]+/gu, ' ').trim()}.${format}`
  if (!askPath) return { fileName, base64: Buffer.from(bytes).toString('base64') }
  const savedTo = await askPath(fileName)
  if (savedTo) writeWhole(savedTo, bytes)
  return savedTo ? { savedTo } : null
}
