import { z } from 'zod'
import type { ProductDefinition } from './definition.ts'
import { european } from './european.ts'
import { putTranche } from './put-tranche.ts'
import { bestOf, worstOf } from './rainbow.ts'

const registry = [european, bestOf, worstOf, putTranche] as const

type AnySchema = (typeof registry)[number]['schema']

export const productSchema = z.discriminatedUnion('kind', registry.map(({ schema }) => schema) as [AnySchema])

export type Product = z.output<typeof productSchema>
export type ProductKind = Product['kind']

export const products = Object.fromEntries(
  registry.map((definition) => [definition.schema.shape.kind.value, definition as ProductDefinition]),
) as Record<ProductKind, ProductDefinition>
