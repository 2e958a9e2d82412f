import { InputError } from '../../src-engine/base/input.ts'
import type { Trade, TradeDraft } from '../domain/trade.ts'
import { dealColumns, newReference, toJson, type RawRow } from './columns.ts'
import { preparedOnce, type Connection } from './connection.ts'
import { columnDecoder, decodeColumn } from './decode.ts'
import { storedTrade } from './records.ts'

/** One entry of the audit trail. A trade is null before it was booked, and once it is deleted. */
export interface TradeChange {
  id: number
  tradeId: number
  at: string
  cause: string
  before: Trade | null
  after: Trade | null
}

const LIVE_TRADES = `
  SELECT id, reference, side, quantity, traded_price AS tradedPrice, trade_date AS tradeDate, expiry,
         terms_json AS terms, hedge_every_steps AS hedgeEverySteps, hedging_json AS hedging, counterparty, note,
         currency, listing_json AS listing, exercised_on AS exercisedOn, closes, account, fees, origin_json AS origin,
         (SELECT json_group_array(json_patch('{}', json_object('assetId', asset_id, 'initialLevel', json(level_json))) ORDER BY position)
          FROM underlyings WHERE trade_id = id) AS underlyings
  FROM trades WHERE deleted_at IS NULL`

/** In the order of `valuesOf`. */
const COLUMNS = `side, quantity, traded_price, trade_date, expiry, terms_json, hedge_every_steps, hedging_json, counterparty, note,
  currency, listing_json, exercised_on, closes, account, fees, origin_json`
const PLACES = COLUMNS.replace(/\w+/g, '?')
const INSERT_TRADE = `INSERT INTO trades (id, reference, ${COLUMNS}) VALUES (?, ?, ${PLACES})`
const UPDATE_TRADE = `UPDATE trades SET (${COLUMNS}) = (${PLACES}), deleted_at = NULL WHERE id = ?`

function valuesOf(trade: TradeDraft): unknown[] {
  const { side, quantity, tradedPrice, tradeDate, expiry, terms, hedgeEverySteps, hedging, counterparty, note } = trade
  const { currency, listing, exercisedOn, closes } = trade
  const contract = [expiry, JSON.stringify(terms), hedgeEverySteps, JSON.stringify(hedging), counterparty, note]
  const optional = [currency, listing && JSON.stringify(listing), exercisedOn, closes].map((value) => value ?? null)
  return [side, quantity, tradedPrice, tradeDate, ...contract, ...optional, ...Object.values(dealColumns(trade))]
}

const decodeTerms = columnDecoder(storedTrade.shape.terms)
const decodeHedging = columnDecoder(storedTrade.shape.hedging)
const decodeUnderlyings = columnDecoder(storedTrade.shape.underlyings)
const decodeListing = columnDecoder(storedTrade.shape.listing)
const decodeOrigin = columnDecoder(storedTrade.shape.origin)

/** A trade has no such key where the column is null. */
type OptionalColumns = Record<'currency' | 'listing' | 'exercisedOn' | 'account' | 'origin', string | null> &
  Record<'closes' | 'fees', number | null>

function tradeOf(row: unknown): Trade {
  const { currency, listing, exercisedOn, closes, account, fees, origin, ...trade } = row as Omit<
    RawRow<Trade, 'terms' | 'hedging' | 'underlyings'>,
    keyof OptionalColumns
  > &
    OptionalColumns
  return {
    ...trade,
    terms: decodeTerms(trade.terms, `trade ${trade.id}'s terms`),
    hedging: decodeHedging(trade.hedging, `trade ${trade.id}'s hedge settings`),
    underlyings: decodeUnderlyings(trade.underlyings, `trade ${trade.id}'s underlyings`),
    ...(currency && { currency }),
    ...(listing && { listing: decodeListing(listing, `trade ${trade.id}'s listing`) }),
    ...(exercisedOn && { exercisedOn }),
    ...(closes && { closes }),
    ...(account && { account }),
    ...(fees && { fees }),
    ...(origin && { origin: decodeOrigin(origin, `trade ${trade.id}'s origin`) }),
  }
}

/** Trades, and every change to them. */
export class TradeTable {
  readonly #db: Connection
  readonly #prepared: ReturnType<typeof preparedOnce>
  /** The last reading of all the trades. A book of fills is read after every change to anything, and takes a second. */
  #last?: { version: string; trades: Trade[] }

  constructor(db: Connection) {
    this.#db = db
    this.#prepared = preparedOnce(db)
  }

  /** The date of the latest trade or hedge. */
  lastDealtOn(): string | null {
    const latest = this.#db.prepare(`
      SELECT max(date) FROM (SELECT trade_date AS date FROM trades WHERE deleted_at IS NULL
                             UNION ALL SELECT date FROM hedges WHERE deleted_at IS NULL)`)
    return latest.pluck().get() as string | null
  }

  /** In order of id. Callers must not mutate the trades. */
  all(): Trade[] {
    // The first number moves when another process writes, and the others when a change is rolled back.
    const version = String([
      this.#db.pragma('data_version', { simple: true }),
      this.#prepared('SELECT max(id) FROM trade_changes').pluck().get(),
      this.#prepared('SELECT max(id) FROM trades').pluck().get(),
    ])
    if (this.#last?.version !== version)
      this.#last = { version, trades: this.#prepared(`${LIVE_TRADES} ORDER BY id`).all().map(tradeOf) }
    return [...this.#last.trades]
  }

  get(id: number): Trade {
    const trade = this.#find(id)
    if (!trade) throw new InputError(`The book has no trade ${id}.`)
    return trade
  }

  /** Inserts the trade, or replaces the one with this id. A trade keeps the reference that it was booked with. */
  save(trade: TradeDraft, id?: number, cause = id ? 'Edited' : 'Booked'): number {
    return this.#change(id, cause, () => this.#write(trade, id))
  }

  /** Adds a statement's fill inside its import's transaction. The import's own record is its entry in the audit trail. */
  addFill(trade: TradeDraft): number {
    this.#last = undefined
    return this.#write(trade)
  }

  /** A deleted trade stays in the file, for past runs and so that the deletion can be undone. */
  delete(id: number, cause = 'Deleted'): void {
    this.#change(id, cause, () => {
      this.#prepared('UPDATE trades SET deleted_at = datetime() WHERE id = ?').run(id)
      return id
    })
  }

  restore(id: number): void {
    this.#change(id, 'Restored', () => {
      this.#db.prepare('UPDATE trades SET deleted_at = NULL WHERE id = ?').run(id)
      return id
    })
  }

  /** The audit trail of one trade or of all, newest first. An undone import can leave very many entries, which `withoutUndoneImports` leaves out. */
  changes(tradeId?: number, { withoutUndoneImports = false } = {}): TradeChange[] {
    const rows = this.#db.prepare(`
      SELECT id, trade_id AS tradeId, at, cause, before_json AS before, after_json AS after FROM trade_changes
      WHERE (:tradeId IS NULL OR trade_id = :tradeId) ${withoutUndoneImports ? "AND cause NOT LIKE 'Undid import %'" : ''}
      ORDER BY id DESC`)
    return (rows.all({ tradeId: tradeId ?? null }) as RawRow<TradeChange, 'before' | 'after'>[]).map((change) => {
      const [before, after] = [change.before, change.after].map((json) =>
        decodeColumn(storedTrade.nullable(), json, `change ${change.id} of the audit trail`),
      )
      return { ...change, before, after }
    })
  }

  #write(trade: TradeDraft, id?: number): number {
    const { underlyings, reference = newReference() } = trade
    const isStored = id && this.#prepared(UPDATE_TRADE).run(valuesOf(trade), id).changes > 0
    const tradeId = isStored
      ? id
      : Number(this.#prepared(INSERT_TRADE).run(id ?? null, reference, valuesOf(trade)).lastInsertRowid)
    if (isStored) this.#prepared('DELETE FROM underlyings WHERE trade_id = ?').run(tradeId)
    const insert = this.#prepared(
      'INSERT INTO underlyings (trade_id, position, asset_id, level_json) VALUES (?, ?, ?, ?)',
    )
    underlyings.forEach(({ assetId, initialLevel }, position) =>
      insert.run(tradeId, position, assetId, toJson(initialLevel ?? null)),
    )
    return tradeId
  }

  #find(id: number | undefined): Trade | null {
    const row = id && this.#prepared(`${LIVE_TRADES} AND id = ?`).get(id)
    return row ? tradeOf(row) : null
  }

  /** Runs `make`, which returns the trade's id, and adds an entry to the audit trail if the trade changed. */
  #change(id: number | undefined, cause: string, make: () => number): number {
    this.#last = undefined
    const change = () => {
      const before = toJson(this.#find(id))
      const tradeId = make()
      const after = toJson(this.#find(tradeId))
      const record = this.#prepared(
        'INSERT INTO trade_changes (trade_id, at, cause, before_json, after_json) VALUES (?, ?, ?, ?, ?)',
      )
      if (before !== after) record.run(tradeId, new Date().toISOString(), cause, before, after)
      return tradeId
    }
    return this.#db.inTransaction ? change() : this.#db.transaction(change).immediate()
  }
}
