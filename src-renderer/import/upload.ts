import { certainSeries, matchSeries, type MatchedBook } from '../../src-main/domain/file-matching.ts'
import {
  MAX_IMPORT_BYTES,
  TOO_LARGE,
  UPLOAD_BYTES,
  type ChosenSeries,
  type FileSummary,
} from '../../src-main/domain/import.ts'
import { call } from '../state/api.ts'

const asBase64 = (piece: Blob) =>
  new Promise<string>((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '')
    reader.onerror = () =>
      reject(new Error('The file cannot be read. It may be a folder, or have changed since it was chosen.'))
    reader.readAsDataURL(piece)
  })

/** Uploads a file to the main process in chunks, while `wanted` returns true. */
export async function upload(file: File, wanted: () => boolean): Promise<void> {
  if (file.size > MAX_IMPORT_BYTES) throw new Error(TOO_LARGE)
  for (let offset = 0; offset === 0 || offset < file.size; offset += UPLOAD_BYTES) {
    const base64 = await asBase64(file.slice(offset, offset + UPLOAD_BYTES))
    if (wanted()) await call('import.upload', { fileName: file.name, offset, base64 })
  }
}

type SeriesFile = Extract<FileSummary, { series: unknown }>

/** A file with each series named after the asset that was `chosen` for it, or else that it matches. A pair keeps its name. */
export function withAssetNames(
  file: SeriesFile,
  fileName: string,
  book: MatchedBook,
  chosen: ChosenSeries,
): SeriesFile {
  const names = chosen.length > 0 ? chosen : certainSeries(matchSeries(fileName, file.series, book))
  const series = file.series.map((one, i) => {
    const name = 'pair' in one && one.pair ? undefined : names.find(({ index }) => index === i)?.name
    return name ? { ...one, name } : one
  })
  return { ...file, series } as SeriesFile
}

/** The page has one file input, which every way of importing shares. */
export const pickFile = (): void => document.querySelector<HTMLInputElement>('input[type=file]')!.click()
