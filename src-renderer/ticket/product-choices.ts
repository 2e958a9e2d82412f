import type { Right } from '../../src-engine/numerics/black-scholes.ts'
import { products, type ProductKind } from '../../src-engine/products/index.ts'
import { isRainbow, productName } from '../../src-main/domain/trade-names.ts'

const RIGHTS: Right[] = ['put', 'call']

/** The ticket's products by name. An option on the best or the worst performer is chosen together with its right. */
export const PRODUCT_CHOICES = new Map(
  (Object.keys(products) as ProductKind[])
    .flatMap((kind) => (isRainbow({ kind }) ? RIGHTS.map((right) => ({ kind, right })) : [{ kind }]))
    .map((terms) => [productName(terms), terms]),
)
