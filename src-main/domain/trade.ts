import { z } from 'zod'
import { checkInside } from '../../src-engine/base/input.ts'
import { hedgingShape, MAX_ASSETS } from '../../src-engine/job/job.ts'
import { spotSchema } from '../../src-engine/market/market.ts'
import { products, productSchema, type Product, type ProductKind } from '../../src-engine/products/index.ts'
import { isPerAsset, MAX_TENOR_STEPS } from '../../src-engine/products/terms.ts'
import { currencyCode } from './currency-codes.ts'
import { isoDate } from './dates.ts'
import { dealShape } from './deal.ts'

export const id = z.int().positive()

export const byId = z.strictObject({ id })
export const nothing = z.strictObject({})

/** Identifies a trade or a hedge across imports. The book generates one if it is left out. */
export const reference = z.string().trim().min(1).max(100).optional()

/** A product without its tenor, which follows from the trade's expiry and the book's date. */
export type Terms = { kind: ProductKind } & Record<string, unknown>

export const productOf = (terms: Terms, tenorSteps: number) => ({ ...terms, tenorSteps }) as Product

export const isRebased = (kind: ProductKind): boolean => products[kind].underlyings !== 'one'

const termsSchema = z
  .looseObject({ kind: z.enum(Object.keys(products) as ProductKind[]) })
  .check((context) => checkInside(context, productSchema, productOf(context.value, 1)))

/** How an exchange settles a listed option. */
export const listingSchema = z.strictObject({
  /** The exchange's symbol, such as SPXW. An adjusted root, such as XYZ1, is valued by its deliverable. */
  root: z.string().trim().min(1).max(60).optional(),
  /** Whether it settles on the opening or the closing price of its expiry. */
  settlesOn: z.enum(['open', 'close']),
  /** A physically settled option delivers its underlying into the holding on record. */
  delivery: z.enum(['cash', 'physical']),
  /** The units in one contract. A trade's quantity is always in units. */
  multiplier: z.number().positive().max(1e9).optional(),
})

export type Listing = z.output<typeof listingSchema>

/** The products that an exchange may settle on the opening price or by delivery. */
export const isPlainOption = (kind: string): boolean => kind === 'european' || kind === 'american'

const contractShape = {
  terms: termsSchema,
  /** The currency that it pays in, and that its figures for one unit are in. `denominationOf` gives the default. */
  currency: currencyCode.optional(),
  listing: listingSchema.optional(),
  /** A product on several assets rebases each to 100 at its `initialLevel`. A single-asset product has no initial level. */
  underlyings: z
    .array(z.strictObject({ assetId: id, initialLevel: spotSchema.optional() }))
    .min(1)
    .max(MAX_ASSETS),
  expiry: isoDate,
  hedgeEverySteps: z.int().min(1).max(252),
  hedging: z.strictObject(hedgingShape).default({}),
}

function checkUnderlyings({ value: { terms, underlyings, listing }, issues }: z.core.ParsePayload<Contract>): void {
  if (issues.length > 0) return
  const refuse = (path: PropertyKey[], message: string) => issues.push({ code: 'custom', input: null, path, message })
  const definition = products[terms.kind]
  if (definition.underlyings === 'one' && underlyings.length > 1)
    refuse(['underlyings'], 'this product takes one asset')
  if (definition.underlyings === 'two' && underlyings.length !== 2)
    refuse(['underlyings'], 'this product takes two assets')
  underlyings.forEach(({ assetId, initialLevel }, m) => {
    if (underlyings.findIndex((other) => other.assetId === assetId) < m) {
      refuse(['underlyings', m, 'assetId'], 'is already an underlying of this trade')
    }
    if (isRebased(terms.kind) !== (initialLevel !== undefined)) {
      refuse(['underlyings', m, 'initialLevel'], initialLevel ? 'does not apply to this product' : 'is required')
    }
  })
  if (listing?.settlesOn === 'open' && !isPlainOption(terms.kind))
    refuse(['listing', 'settlesOn'], 'can be "open" only for a European or an American option')
  if (listing?.delivery === 'physical' && !isPlainOption(terms.kind))
    refuse(['listing', 'delivery'], 'can be "physical" only for a European or an American option')
  if (listing?.delivery === 'physical' && (terms.settlement === 'quanto' || terms.settlement === 'composite'))
    refuse(['listing', 'delivery'], `must be "cash" for a ${terms.settlement} option`)
  if (terms.paidIn !== undefined) refuse(['terms', 'paidIn'], 'does not apply in a book; set the trade’s currency')
  if (terms.firstExerciseStep !== undefined)
    refuse(['terms', 'firstExerciseStep'], 'does not apply in a book, where exercise dates count from the trade date')
  for (const { key } of definition.terms.filter(isPerAsset)) {
    if ((terms[key] as number[]).length !== underlyings.length) {
      refuse(['terms', key], 'needs one for each underlying')
    }
  }
}

/** The terms that the price of one unit depends on. */
export type Contract = z.output<z.ZodObject<typeof contractShape>>
export const contractOf = ({
  terms,
  underlyings,
  expiry,
  hedgeEverySteps,
  hedging,
  currency,
  listing,
}: Contract): Contract => ({
  terms,
  underlyings,
  expiry,
  hedgeEverySteps,
  hedging,
  ...(currency && { currency }),
  ...(listing && { listing }),
})
export const contractSchema = z.strictObject(contractShape).check(checkUnderlyings)

export const tradeSchema = z
  .strictObject({
    ...contractShape,
    reference,
    side: z.enum(['seller', 'buyer']),
    quantity: z.number().positive().max(1e12),
    /** What the buyer paid upfront for one unit. For a swap it may be 0 or negative. */
    tradedPrice: z.number().min(-1e12).max(1e12),
    tradeDate: isoDate,
    /** The day on which it was exercised, assigned or called by its issuer. */
    exercisedOn: isoDate.optional(),
    /**
     * The trade that this one closes, in part or whole. It then has that trade's contract and the other side, and its
     * quantity and price are in that trade's units as booked, whatever has split since. With `exercisedOn`, the row
     * records an exercise of a netted position: its units leave the position at the average price, whatever its own price,
     * and are planned as an exercised trade under this row's id.
     */
    closes: id.optional(),
    ...dealShape,
    counterparty: z.string().trim().max(200),
    note: z.string().trim().max(2000),
  })
  .check(checkUnderlyings)
  .refine(({ tradeDate, expiry }) => expiry >= tradeDate, {
    path: ['expiry'],
    error: 'must not be before the trade date',
  })
  .refine(
    ({ tradeDate, expiry, exercisedOn = tradeDate }) =>
      expiry < tradeDate || (exercisedOn >= tradeDate && exercisedOn <= expiry),
    {
      path: ['exercisedOn'],
      error: 'must be from the trade date to the expiry',
    },
  )

/** Records an exercise, an assignment or an issuer's call. */
export const exerciseSchema = z.strictObject({
  id,
  /** By default, the valuation date. */
  date: isoDate.optional(),
  /** In units as the blotter shows them, after any split. By default, the whole trade. */
  quantity: z.number().positive().max(1e12).optional(),
})

export type ExerciseRequest = z.output<typeof exerciseSchema>

export type TradeDraft = z.output<typeof tradeSchema>
export type Trade = TradeDraft & { id: number }

export const describeTerms = (terms: Terms): string => products[terms.kind].describe(productOf(terms, MAX_TENOR_STEPS))

/** The prices of a single asset that its terms name, such as a strike and a barrier. */
export const levelsOf = (terms: Terms): { label: string; level: number }[] =>
  products[terms.kind].terms
    .filter(
      ({ key, input }) => !isRebased(terms.kind) && input === 'level' && /strike|barrier/i.test(key) && terms[key],
    )
    .map(({ key, label }) => ({ label, level: Number(terms[key]) }))

export const assetIdsOf = ({ underlyings }: Contract): number[] => underlyings.map(({ assetId }) => assetId)
