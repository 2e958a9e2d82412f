import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { levelsOf, type Terms } from './trade.ts'

/** A level is about a hundred times another if their ratio is within this factor of 100. */
const LATITUDE = 4

/** Whether a level is about a hundredth or a hundred times the spot, as when pounds and pence are confused. */
export function scaleSlip(level: number, spot: number): 'a hundredth of' | 'a hundred times' | null {
  const isNear = (ratio: number) => level / spot > ratio / LATITUDE && level / spot < ratio * LATITUDE
  return isNear(0.01) ? 'a hundredth of' : isNear(100) ? 'a hundred times' : null
}

/**
 * Questions a strike or a barrier that is about a hundredth or a hundred times the spot. `spot` is the price that the
 * terms are compared with, so for a composite it is in the book's currency. Terms on rebased assets have no such level.
 */
export function strikeScaleWarnings(terms: Terms, assetName: string, spot: number | null | undefined): Warning[] {
  if (!spot || spot <= 0) return []
  return levelsOf(terms).flatMap(({ label, level }) => {
    // An option on the yen that is struck in yen for one dollar is some twenty thousand times its spot.
    const slip = level / spot >= 100 * LATITUDE ? `${toFigures(level / spot, 2)} times` : scaleSlip(level, spot)
    const message = `The ${label.toLowerCase()} of ${level} is about ${slip} ${assetName}’s spot of ${toFigures(spot, 7)}. Check that both are in the same unit, such as pounds or pence.`
    return slip ? [warning('strike-scale', message)] : []
  })
}
