import { Unzip, UnzipInflate, unzipSync } from 'fflate'
import readExcelFile from 'read-excel-file/node'
import { InputError } from '../../src-engine/input.ts'
import { Grid } from './grid.ts'

const MOST_UNPACKED_BYTES = 2 ** 30
/** Deflate unpacks to at most about a thousand times its size. */
const [MOST_RATIO, PIECE_BYTES] = [1100, 2 ** 14]

/** By the sizes that it declares, and then, as those may be false, by unpacking it piece by piece. */
function refuseTooLarge(bytes: Uint8Array): void {
  let total = 0
  const count = (size: number) => {
    if ((total += size) > MOST_UNPACKED_BYTES) throw new InputError('It unpacks to more than 1 GB.')
  }
  unzipSync(bytes, { filter: ({ originalSize }) => (count(originalSize), false) })
  total = 0
  if (bytes.length * MOST_RATIO < MOST_UNPACKED_BYTES) return
  let unpacked = 0
  const unzip = new Unzip((file) => {
    file.ondata = (_, data) => (unpacked += data?.length ?? 0)
    file.start()
  })
  unzip.register(UnzipInflate)
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    unzip.push(bytes.subarray(at, at + PIECE_BYTES))
    count(unpacked - total)
  }
}

function textOf(cell: unknown): string {
  // A time a hair before midnight is rounding, and belongs to the next day.
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? '' : new Date(cell.getTime() + 500).toISOString().slice(0, 10)
  // With a fourth decimal, a true 1.234 cannot be taken for a thousand.
  if (typeof cell === 'number') return String(cell).replace(/^-?\d{1,3}\.\d{3}$/, '$&0')
  return String(cell ?? '').trim()
}

/** Each sheet that has something in it, by name. */
export async function readWorkbook(bytes: Uint8Array): Promise<Map<string, Grid>> {
  const read = async () => (
    refuseTooLarge(bytes),
    readExcelFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
  )
  const sheets = await read().catch((error) => {
    throw error instanceof InputError
      ? error
      : new InputError('It is a damaged workbook, or an archive of another kind.')
  })
  const filled = sheets.filter(({ data }) => data.some((row) => row.some((cell) => textOf(cell))))
  if (filled.length === 0) throw new InputError('It is empty.')
  return new Map(
    filled.map(({ sheet, data }) => [
      sheet,
      new Grid(
        (visit) =>
          data.forEach((row, i) => {
            const cells = row.map(textOf)
            if (cells.some(Boolean)) visit({ line: i + 1, cells })
          }),
        { delimiter: ',', form: `Excel workbook, sheet “${sheet}”`, warnings: [] },
      ),
    ]),
  )
}
