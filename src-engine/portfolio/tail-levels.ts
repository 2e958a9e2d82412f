// The confidence levels of a book's VaR and expected shortfall, as in the Basel rules.

export const VAR_LEVEL = 0.99
export const SHORTFALL_LEVEL = 0.975
/** The horizon, in trading days, of the expected shortfall that limits apply to. */
export const LIMIT_DAYS = 10
