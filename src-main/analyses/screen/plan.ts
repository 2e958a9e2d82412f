// Builds the pricing jobs that screen a chain, for a book and for loose files alike.
import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import type { Job } from '../../../src-engine/job/job.ts'
import { forwardLaw } from '../../../src-engine/market/carry.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { nearest } from '../../../src-engine/numerics/collections.ts'
import type { ExpiryToScreen } from '../../../src-engine/screen/screen.ts'
import { carryTo } from '../../../src-engine/volatility/american-forward.ts'
import { noUsableQuotes, rateWarnings, type Expiry } from '../../../src-engine/volatility/expiries.ts'
import type { Chain } from '../../../src-engine/volatility/quote.ts'
import { count, percent, price } from '../../display/format.ts'
import { daysBetween } from '../../domain/dates.ts'

/** A warning is given if the spot that the quotes imply differs from the asset's by more than this share. */
const NOTABLE_GAP = 0.02

function chosenExpiries(chain: Chain, live: Expiry[], wanted?: string): Expiry[] {
  if (live.length === 0) throw noUsableQuotes(chain)
  const chosen = live.filter(({ expiry }) => wanted === undefined || expiry === wanted)
  if (!wanted || chosen.length > 0) return chosen
  const other = nearest(live, ({ expiry }) => Math.abs(daysBetween(expiry, wanted))).expiry
  const cause =
    wanted <= chain.date
      ? `The options of ${wanted} had expired by the chain's date, ${chain.date}.`
      : chain.quotes.some(({ expiry }) => expiry === wanted)
        ? `The options of ${wanted} have no usable quotes.`
        : `The chain of ${chain.date} has no options that expire on ${wanted}.`
  throw new InputError(`${cause} The nearest expiry with live quotes is ${other}.`)
}

/**
 * Moves a job's spot so that its forward is the one that put-call parity gives. An index and its options do not close
 * at the same moment, and dividends are only estimated. Either error would look like a premium on calls and a discount
 * on puts, or the reverse.
 */
function onQuotedForward(job: Job, { forward, american }: Expiry, chain: Chain): Job {
  const [given] = job.market.assets
  // Exercise depends on the spot itself, so with no known dividends it is the yield that gives way.
  const isImplied = forward && american?.spot && american.dividends.yield === 'implied' && !given.depositCurve
  const asset = isImplied
    ? { ...given, dividendYield: carryTo(forward, american).dividendYield, fundingSpread: 0 }
    : given
  const { growth, income } = forwardLaw({ ...job.market, assets: [asset] }, 0, job.product.tenorSteps)
  const spot = forward === null ? (chain.spot ?? asset.spot) : forward / growth + income
  return { ...job, market: { ...job.market, assets: [{ ...asset, spot }] } }
}

export const stepWarnings = (asset: string, stepsPerYear: number): Warning[] =>
  warningIf(
    stepsPerYear !== TRADING_DAYS_PER_YEAR,
    'expiry-rounded-to-step',
    `${asset} is not modelled on daily steps, so each expiry is rounded to a whole step.`,
  )

/** `jobFor` gives the job of any European option with that expiry. */
export function planScreen(chain: Chain, live: Expiry[], wanted: string | undefined, jobFor: (expiry: Expiry) => Job) {
  const chosen = chosenExpiries(chain, live, wanted)
  const given = chosen.map(jobFor)
  const expiries = chosen.map((one, i): ExpiryToScreen => ({
    expiry: one.expiry,
    quotes: one.quotes,
    american: Boolean(one.american),
    job: onQuotedForward(given[i], one, chain),
  }))
  const [spot, quotedSpot] = [given[0], expiries[0].job].map(({ market }) => market.assets[0].spot)
  const unpaired = chosen.filter(({ forward }) => forward === null)
  const inScope = chain.quotes.filter(({ expiry }) => wanted === undefined || expiry === wanted)
  const leftOut = inScope.length - chosen.flatMap(({ quotes }) => quotes).length
  const warnings = [
    ...warningIf(
      leftOut > 0,
      'quotes-left-out',
      `${count(leftOut)} quotes were left out, as expired, without a price, or with the bid above the ask.`,
    ),
    ...rateWarnings(chosen),
    ...warningIf(
      unpaired.length > 0,
      'no-quoted-forward',
      `No strike of ${unpaired.map(({ expiry }) => expiry).join(', ')} has both a call and a put, so the forward is worked out from a spot of ${price(chain.spot ?? spot)}.`,
    ),
    ...warningIf(
      Math.abs(quotedSpot / spot - 1) > NOTABLE_GAP,
      'spot-mismatch',
      `The quotes of ${chosen[0].expiry} imply a spot of ${price(quotedSpot)}, ${percent(quotedSpot / spot - 1)} from the asset's ${price(spot)}. The implied spot is used. Check that the chain and the history are of the same asset.`,
    ),
  ]
  return { expiries, warnings }
}
