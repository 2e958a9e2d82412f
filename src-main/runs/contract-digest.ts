// A trade keeps the verdict of its trade date for as long as this digest is unchanged, so it must survive every upgrade.
import { isDeepStrictEqual } from 'node:util'
import type { z } from 'zod'
import { hedgingShape } from '../../src-engine/job/job.ts'
import { products } from '../../src-engine/products/index.ts'
import { contractOf, contractSchema, type Trade } from '../domain/trade.ts'
import { digestOf } from '../store/digest.ts'

type Shape = Record<string, z.ZodType>

/** Fields that had a default when digests were first stored. Those digests include them, so they are always hashed. */
const ALWAYS_HASHED: Record<string, string[]> = {
  contract: ['hedging'],
  digital: ['payout'],
  barrier: ['rebate'],
  'double-barrier': ['rebate'],
  ladder: ['right'],
  cliquet: ['lowerStrike', 'runningPremium'],
}

/** Drops each field that equals its schema's default, so that a field added later leaves old digests as they are. */
const withoutDefaults = (record: object, shape: Shape, alwaysHashed: string[] = []): object =>
  Object.fromEntries(
    Object.entries(record).filter(
      ([key, value]) => alwaysHashed.includes(key) || !isDeepStrictEqual(value, shape[key]?.safeParse(undefined).data),
    ),
  )

/** A hash of the contract and the trade date. The side, quantity and price are not part of it. */
export function contractDigest(trade: Trade): string {
  const { terms, underlyings, hedging } = trade
  const contract = {
    ...contractOf(trade),
    terms: withoutDefaults(terms, products[terms.kind].schema.shape, ALWAYS_HASHED[terms.kind]),
    underlyings: underlyings.map((one) => withoutDefaults(one, contractSchema.shape.underlyings.element.shape)),
    hedging: withoutDefaults(hedging, hedgingShape),
  }
  return digestOf([withoutDefaults(contract, contractSchema.shape, ALWAYS_HASHED.contract), trade.tradeDate])
}
