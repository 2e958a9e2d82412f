// The average-cost method, for a position in one contract or a holding of one asset.
import { toFigures } from '../../src-engine/numerics/rounding.ts'

/** What is left of a quantity below this share of the deals that made it is floating-point residue. */
const RESIDUE = 1e-11

/** The sum of two signed quantities, which is exactly 0 if they cancel. */
export function addQuantities(a: number, b: number): number {
  const total = a + b
  if (Math.abs(total) <= RESIDUE * Math.abs(b)) return 0
  return Number.isInteger(total) ? total : toFigures(total, 13)
}

/**
 * Follows a position through its deals, in order. A deal that adds to it moves the average price. One that reduces it
 * leaves the average alone, and realizes the difference from it. The average starts again if the position goes through zero.
 */
export class AverageCost {
  /** Positive for a long position. */
  quantity = 0
  /** Of what is open, or was last open. `InBook` is in the book's currency, with each deal at its own date's rate. */
  price = 0
  priceInBook = 0
  /** Before fees. */
  realized = 0
  realizedInBook = 0

  /** `quantity` is negative for a sale. */
  deal(quantity: number, price: number, priceInBook: number): void {
    const [held, after] = [this.quantity, addQuantities(this.quantity, quantity)]
    this.quantity = after
    if (held * quantity > 0) {
      this.price += ((price - this.price) * quantity) / after
      this.priceInBook += ((priceInBook - this.priceInBook) * quantity) / after
      return
    }
    const startsAgain = held === 0 || held * after < 0
    const closed = startsAgain ? held : -quantity
    this.realized += closed * (price - this.price)
    this.realizedInBook += closed * (priceInBook - this.priceInBook)
    if (startsAgain) [this.price, this.priceInBook] = [price, priceInBook]
  }
}
