// A parsed file, with its bulk data split into parts. Parts are serialised, so that the main process can decode them
// one at a time.
import { deserialize, serialize } from 'node:v8'
import { range } from '../../src-engine/numerics/arrays.ts'
import type { History } from '../domain/asset.ts'
import type { Chain } from '../../src-engine/volatility/quote.ts'
import type { Contents } from './read-file.ts'

export interface StagedSeries<Part> {
  name: string
  parts: (Part | Uint8Array)[]
}

export type Staged =
  | { kind: 'prices'; series: StagedSeries<History>[] }
  | { kind: 'chain'; series: StagedSeries<Chain>[] }
  | Extract<Contents, { kind: 'curve' | 'trades' }>

const PART_ROWS = 10_000

export function stage(contents: Contents, { packed = false } = {}): Staged {
  const pack = <Part>(part: Part) => (packed ? serialize(part) : part)
  if (contents.kind === 'chain')
    return { kind: 'chain', series: contents.series.map(({ name, chains }) => ({ name, parts: chains.map(pack) })) }
  if (contents.kind !== 'prices') return contents
  const series = contents.series.map(({ name, dates, closes }) => {
    const starts = range(Math.ceil(dates.length / PART_ROWS)).map((part) => part * PART_ROWS)
    return {
      name,
      parts: starts.map((at) =>
        pack({ dates: dates.slice(at, at + PART_ROWS), closes: closes.slice(at, at + PART_ROWS) }),
      ),
    }
  })
  return { kind: 'prices', series }
}

export function* partsOf<Part>({ parts }: StagedSeries<Part>): Generator<Part> {
  for (const part of parts) yield part instanceof Uint8Array ? deserialize(part) : part
}
