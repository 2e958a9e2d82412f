import { z } from 'zod'
import { american } from './american.ts'
import { asian } from './asian.ts'
import { autocallable } from './autocallable.ts'
import { barrier, doubleBarrier } from './barrier.ts'
import { basket, spread } from './basket.ts'
import { callableNote } from './callable-note.ts'
import { cliquet } from './cliquet.ts'
import type { Exercise, ProductDefinition } from './definition.ts'
import { digital, european } from './european.ts'
import { ladder, lookback } from './lookback.ts'
import { putTranche } from './put-tranche.ts'
import { bestOf, worstOf } from './rainbow.ts'
import { settlementShape } from './settlement.ts'
import { varianceSwap, volatilitySwap } from './variance-swap.ts'

const registry = [
  european,
  american,
  digital,
  barrier,
  doubleBarrier,
  asian,
  lookback,
  ladder,
  cliquet,
  varianceSwap,
  volatilitySwap,
  bestOf,
  worstOf,
  basket,
  spread,
  putTranche,
  autocallable,
  callableNote,
] as const

type AnySchema = (typeof registry)[number]['schema']

type Settled<Schema> =
  Schema extends z.ZodObject<infer Shape> ? z.ZodObject<Shape & typeof settlementShape, z.core.$strict> : never

export const productSchema = z.discriminatedUnion(
  'kind',
  registry.map(({ schema }) => (schema as z.ZodObject).safeExtend(settlementShape)) as unknown as [Settled<AnySchema>],
)

export type Product = z.output<typeof productSchema>
export type ProductKind = Product['kind']

export const products = Object.fromEntries(
  registry.map((definition) => [definition.schema.shape.kind.value, definition as ProductDefinition]),
) as Record<ProductKind, ProductDefinition>

/** Who may end the contract before expiry: the holder by exercising it, the issuer by calling it, or neither. */
export const exerciseRight = (product: Product): Exercise['by'] | null =>
  products[product.kind].exercise?.(product)?.by ?? null
