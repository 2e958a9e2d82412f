export const AUDIT_KINDS = ['trade', 'split', 'import'] as const

/** A change to a trade, or a split or an import that was recorded or undone. Each kind has its own numbers. */
export interface AuditEntry {
  kind: (typeof AUDIT_KINDS)[number]
  id: number
  /** Null for a split or an import. */
  tradeId: number | null
  description: string
  title: string
  at: string
  cause: string
  differences: Difference[]
}

/** A trade's fixings, payments and contract state so far, for one unit. */
export interface TradeLife {
  /** [asset][date], on the contract's own scale. */
  fixings: { dates: string[]; closes: number[][] }
  payments: { date: string; amount: number }[]
  variables: Record<string, number>
}

export interface Difference {
  field: string
  before: string
  after: string
}
