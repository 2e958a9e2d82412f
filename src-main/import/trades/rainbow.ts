// "Worst-of put" is ambiguous. The `worst-of` kind pays the smaller payoff, but a desk means the put on the worst
// performer.
import type { Right } from '../../../src-engine/numerics/black-scholes.ts'
import { kindOn, performerOf, type Performer, type RainbowKind } from '../../../src-engine/products/rainbow.ts'
import { isRainbow, productName } from '../../domain/trade-names.ts'
import type { Terms } from '../../domain/trade.ts'
import type { Row } from './row.ts'

const BY_PERFORMER = /^(call|put)\s+on\s+(?:the\s+)?(best|worst)(?:[\s-]+(?:of|performer))?$/i
const BY_PAYOFF = /^(best|worst)[\s_-]*of[\s_-]*(call|put)$/i

/** Reads a Product cell that also names the right, such as "Put on the worst". An ambiguous name is rejected. */
export function namedRainbow(row: Row): { kind: RainbowKind; right: Right } | undefined {
  const text = row.text('product')
  const [byPerformer, byPayoff] = [BY_PERFORMER, BY_PAYOFF].map((form) => form.exec(text.toLowerCase()))
  const [right, performer] = (byPerformer?.slice(1) ?? byPayoff?.slice(1).reverse() ?? []) as [Right?, Performer?]
  if (!right || !performer) return undefined
  if (byPayoff && right === 'put') {
    throw row.refusal(
      'product',
      `"${text}" can be read in two ways. Write "Put on the worst" for the put on the worst performer, which pays the larger payoff, or "Put on the best" for the one that pays the smaller`,
    )
  }
  return { kind: kindOn(performer, right), right }
}

/**
 * The warning for a best-of or worst-of put that is given only by its kind. An exported file needs none, as its
 * "Booked as" column confirms the meaning.
 */
export function rainbowPutWarning(row: Row, terms: Terms): string | undefined {
  if (!isRainbow(terms) || terms.right !== 'put' || namedRainbow(row)) return undefined
  if (row.text('bookedAs').startsWith(productName(terms))) return undefined
  const [booked, other] = [performerOf(terms.kind, 'put'), performerOf(terms.kind, 'call')]
  const payoff = terms.kind === 'best-of' ? 'largest' : 'smallest'
  return `A ${terms.kind} put pays the ${payoff} of the put payoffs, so it is booked as a put on the ${booked} performer. If you mean a put on the ${other} performer, write "Put on the ${other}" as the Product. Check`
}
