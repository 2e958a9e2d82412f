import { originSchema } from '../domain/deal.ts'
import type { Hedge, HedgeDraft } from '../domain/hedges.ts'
import { dealColumns, newReference } from './columns.ts'
import { preparedOnce, type Connection } from './connection.ts'
import { columnDecoder } from './decode.ts'

const COLUMNS = 'asset_id, date, quantity, price, note, account, fees, origin_json'
const PLACES = COLUMNS.replace(/\w+/g, '?')
const INSERT_HEDGE = `INSERT INTO hedges (id, reference, ${COLUMNS}) VALUES (?, ?, ${PLACES})`
const UPDATE_HEDGE = `UPDATE hedges SET (${COLUMNS}) = (${PLACES}), deleted_at = NULL WHERE id = ?`

const decodeOrigin = columnDecoder(originSchema)

type HedgeRow = Omit<Hedge, 'account' | 'fees' | 'origin'> & ReturnType<typeof dealColumns>

const hedgeOf = ({ account, fees, origin, ...hedge }: HedgeRow): Hedge => ({
  ...hedge,
  ...(account && { account }),
  ...(fees && { fees }),
  ...(origin && { origin: decodeOrigin(origin, `hedge ${hedge.id}'s origin`) }),
})

/** Purchases and sales of the assets themselves. */
export class HedgeTable {
  readonly #db: Connection
  readonly #prepared: ReturnType<typeof preparedOnce>

  constructor(db: Connection) {
    this.#db = db
    this.#prepared = preparedOnce(db)
  }

  all(): Hedge[] {
    const rows = this.#db.prepare(`
      SELECT id, reference, asset_id AS assetId, date, quantity, price, note, account, fees, origin_json AS origin
      FROM hedges WHERE deleted_at IS NULL ORDER BY date, id`)
    return (rows.all() as HedgeRow[]).map(hedgeOf)
  }

  accounts(): string[] {
    const sql = 'SELECT DISTINCT account FROM hedges WHERE deleted_at IS NULL AND account IS NOT NULL'
    return this.#prepared(sql).pluck().all() as string[]
  }

  /** Inserts the hedge, or replaces the one with this id. */
  save(hedge: HedgeDraft, id?: number): number {
    const { reference = newReference(), assetId, date, quantity, price, note } = hedge
    const values = [assetId, date, quantity, price, note, ...Object.values(dealColumns(hedge))]
    if (id && this.#prepared(UPDATE_HEDGE).run(values, id).changes > 0) return id
    return Number(this.#prepared(INSERT_HEDGE).run(id ?? null, reference, values).lastInsertRowid)
  }

  /** A deleted hedge stays in the file, so that the deletion can be undone. */
  delete(id: number): void {
    this.#prepared('UPDATE hedges SET deleted_at = datetime() WHERE id = ?').run(id)
  }

  restore(id: number): void {
    this.#db.prepare('UPDATE hedges SET deleted_at = NULL WHERE id = ?').run(id)
  }
}
