// What a trade is called. An option on the best or the worst of several assets is named by that performer, as a desk names it.
import type { Right } from '../../src-engine/numerics/black-scholes.ts'
import { products } from '../../src-engine/products/index.ts'
import { performerLabel, performerOf, type RainbowKind } from '../../src-engine/products/rainbow.ts'
import { describeTerms, type Terms } from './trade.ts'

type RainbowTerms = { kind: RainbowKind; right: Right; strikes: number[] }

export const isRainbow = (terms: Terms): terms is Terms & RainbowTerms =>
  terms.kind === 'best-of' || terms.kind === 'worst-of'

/** "Asian", or "Put on the worst". */
export const productName = (terms: Terms): string =>
  isRainbow(terms) ? performerLabel(terms.kind, terms.right) : products[terms.kind].label

/** A title in two lines, for a table's cell: "Put on the worst of" and "A / B, 90/90", or "Asian put 90" and "A". */
export function titleLines(terms: Terms, assetNames: string[]): [string, string] {
  const assets = assetNames.join(' / ')
  return isRainbow(terms)
    ? [`${productName(terms)} of`, `${assets}, ${terms.strikes.join('/')}`]
    : [describeTerms(terms), assets]
}

/** "Put on the worst of A / B, 90/90", or "Asian put 90 on A". */
export const titleOf = (terms: Terms, assetNames: string[]): string =>
  titleLines(terms, assetNames).join(isRainbow(terms) ? ' ' : ' on ')

/** The payoff, in a sentence. */
export function payoffDescription(terms: Terms): string {
  if (!isRainbow(terms)) return products[terms.kind].pays
  const { kind, right } = terms
  const which = kind === 'best-of' ? 'largest' : 'smallest'
  return `It pays the ${which} of the assets’ ${right} payoffs, which is that of the ${performerOf(kind, right)} performer.`
}
