// The levels of a book's tail figures, which are Basel's.

export const VAR_LEVEL = 0.99
export const SHORTFALL_LEVEL = 0.975
/** The horizon of the shortfall that a limit applies to. */
export const LIMIT_DAYS = 10
