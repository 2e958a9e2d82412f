import { TABLE_FORMATS, type Sheet } from '../../api/files.ts'
import { renderSheets } from '../../export/sheets.ts'
import { formatOf, writeWhole } from '../../export/write.ts'

/** For a command's `--out FILE`. */
export async function writeSheets(path: string, sheets: Sheet[]): Promise<void> {
  writeWhole(path, await renderSheets(sheets, formatOf(path, TABLE_FORMATS)))
}
