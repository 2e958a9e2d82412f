export type Side = 'seller' | 'buyer'

export const SIDES: readonly Side[] = ['seller', 'buyer']

export const bySide = <T>(of: (side: Side) => T): Record<Side, T> => ({ seller: of('seller'), buyer: of('buyer') })

/** +1 for the seller, who owes the contract's payments, and −1 for the buyer. */
export const signOf = (side: Side): number => (side === 'seller' ? 1 : -1)
