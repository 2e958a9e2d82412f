// Reads a line's product, its terms and its hedge settings.
import { hedgingShape } from '../../../src-engine/job/job.ts'
import { memoize } from '../../../src-engine/numerics/memoize.ts'
import { products, type ProductKind } from '../../../src-engine/products/index.ts'
import type { Term } from '../../../src-engine/products/terms.ts'
import { HEDGE } from '../../domain/trade-fields.ts'
import { plain } from '../cells/headings.ts'
import { readRight, type Listing } from '../cells/option-symbols.ts'
import type { Row } from './row.ts'

const KINDS = new Map(
  Object.entries(products).flatMap(([kind, { label }]) =>
    [kind, label].map((name) => [plain(name), kind as ProductKind]),
  ),
)

/** Whether a cell names one of Hurdle's own products, as the template does. */
export const isOwnProduct = memoize(
  (text: string): boolean =>
    KINDS.has(plain(text)) || plain(text) === HEDGE || /^bermudan?$|\b(worst|best)\b/i.test(text),
)

export function productOf(row: Row, listing?: Listing): ProductKind | typeof HEDGE {
  const named = row.read('product', `a product. Use ${[...Object.keys(products), HEDGE].join(', ')}`, (text) => {
    if (KINDS.has(plain(text))) return KINDS.get(plain(text))
    if (/^bermudan?$/i.test(text)) return 'american'
    if (
      readRight(text) ||
      /^((equity|index|stock|etf|listed|futures?|fx|currency) )?(options?|opt)$|^(vanilla|fop)$/i.test(text)
    )
      return 'european'
    return /^(hedge|equity|stocks?|stk|shares?|etf|spot|futures?|fut|aktie)$/i.test(text) ? HEDGE : undefined
  })
  return named ?? (listing || row.number('strike') ? 'european' : HEDGE)
}

export function readTerm(row: Row, { key, input }: Term): unknown {
  if (input === 'choice') return row.text(key).toLowerCase() || undefined
  if (input === 'switch') return row.flag(key)
  if (input === 'levels' || input === 'weights') return row.numbers(key)
  return input === 'ratio' ? row.ratio(key) : row.number(key)
}

export function readHedging(row: Row): object {
  const read = (key: string, { type }: { type: string }) =>
    type === 'enum' ? row.text(key).toLowerCase() || undefined : type === 'boolean' ? row.flag(key) : row.ratio(key)
  return defined(Object.entries(hedgingShape).map(([key, schema]) => [key, read(key, schema.unwrap())]))
}

export const defined = (entries: [string, unknown][]) =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined))
