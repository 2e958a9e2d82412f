import { TABLE_FORMATS, type Sheet } from '../../domain/sheets.ts'
import { formatOf, writeWhole } from '../../export/write.ts'

/** For a command's `--out FILE`. The writers are loaded only if it is given. */
export async function writeSheets(path: string, sheets: Sheet[]): Promise<void> {
  const { renderSheets } = await import('../../export/sheets.ts')
  writeWhole(path, await renderSheets(sheets, formatOf(path, TABLE_FORMATS)))
}

export type Out = { out?: string }

/** The result, once its tables have gone to any `--out`. */
export async function tabled<Result>({ out }: Out, result: Result, ...sheets: Sheet[]): Promise<Result> {
  if (out) await writeSheets(out, sheets)
  return result
}
