import type { Right } from '../../src-engine/numerics/black-scholes.ts'
import { products, type ProductKind } from '../../src-engine/products/index.ts'
import { isRainbow, productName } from '../../src-main/domain/trade-names.ts'
import type { Terms } from '../../src-main/domain/trade.ts'

const RIGHTS: Right[] = ['put', 'call']

/** A Bermudan option is an American one with spaced exercise dates. */
export const choiceName = (terms: Terms): string =>
  terms.kind === 'american' && Number(terms.exerciseEverySteps) > 1 ? 'Bermudan' : productName(terms)

function variantsOf(kind: ProductKind): Terms[] {
  if (kind === 'american') return [undefined, 21].map((exerciseEverySteps) => ({ kind, exerciseEverySteps }))
  return isRainbow({ kind }) ? RIGHTS.map((right) => ({ kind, right })) : [{ kind }]
}

/** The ticket's products by name. An option on the best or the worst performer is chosen together with its right. */
export const PRODUCT_CHOICES = new Map(
  (Object.keys(products) as ProductKind[]).flatMap(variantsOf).map((terms) => [choiceName(terms), terms]),
)
