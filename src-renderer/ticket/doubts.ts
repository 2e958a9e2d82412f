// What the ticket tells or asks the user about a draft before it is booked.
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { plain, price } from '../../src-main/display/format.ts'
import type { BookMarket } from '../../src-main/domain/asset.ts'
import { scaleSlip, strikeScaleWarnings } from '../../src-main/domain/strike-scale.ts'
import type { Draft } from './draft.ts'
import { contractSpot, underlyingsOf } from '../shared/settlement.ts'

/** Questions each strike, barrier or initial level that is about a hundredth or a hundred times its asset's spot. */
export const scaleDoubts = (market: BookMarket, draft: Draft): Warning[] =>
  underlyingsOf(market, draft).flatMap((asset, m) => {
    const [spot, { initialLevel }] = [contractSpot(market, draft, asset).value, draft.underlyings[m]]
    if (!initialLevel) return strikeScaleWarnings(draft.terms, asset.name, spot)
    const slip = spot && scaleSlip(initialLevel, spot)
    const message = `The initial level of ${plain(initialLevel)} is about ${slip} ${asset.name}’s spot of ${price(spot)}. Check that both are in the same unit, such as pounds or pence.`
    return slip ? [warning('strike-scale', message)] : []
  })
