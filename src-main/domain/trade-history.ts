export interface AuditEntry {
  id: number
  tradeId: number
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
