// A parsed file, with its bulk data split into parts. Parts are serialised, so that the main process can decode them
// one at a time.
import { deserialize, serialize } from 'node:v8'
import type { Chain } from '../../src-engine/volatility/quote.ts'
import type { Reading } from '../domain/import.ts'
import type { Series } from './prices/index.ts'
import type { Contents } from './read-file.ts'

export interface StagedSeries<Part> {
  name: string
  parts: (Part | Uint8Array)[]
}

/** A history has one close a day, so it is small enough to be one part. */
export type StagedPrices = StagedSeries<Series> & Pick<Series, 'pair'>

export type Staged =
  | { kind: 'prices'; series: StagedPrices[]; reading: Reading }
  | { kind: 'chain'; series: StagedSeries<Chain>[] }
  | Extract<Contents, { kind: 'dividends' | 'splits' | 'curve' | 'trades' }>

export function stage(contents: Contents, { packed = false } = {}): Staged {
  const pack = <Part>(part: Part) => (packed ? serialize(part) : part)
  if (contents.kind === 'chain')
    return { kind: 'chain', series: contents.series.map(({ name, chains }) => ({ name, parts: chains.map(pack) })) }
  if (contents.kind !== 'prices') return contents
  const series = contents.series.map((one) => ({ name: one.name, pair: one.pair, parts: [pack(one)] }))
  return { kind: 'prices', series, reading: contents.reading }
}

export function* partsOf<Part>({ parts }: StagedSeries<Part>): Generator<Part> {
  for (const part of parts) yield part instanceof Uint8Array ? deserialize(part) : part
}

export const unpacked = (series: StagedPrices): Series => [...partsOf(series)][0]
