import { InputError } from '../../src-engine/base/input.ts'
import type { AssetDraft, AssetView, BookAsset, Correlation, History } from '../domain/asset.ts'
import { fromRow, toJson } from './columns.ts'
import type { Connection } from './connection.ts'
import type { Packer } from './packer.ts'

/** Assets, their histories and their correlations. */
export class AssetTable {
  readonly #db: Connection
  readonly #packer: Packer

  constructor(db: Connection, packer: Packer) {
    this.#db = db
    this.#packer = packer
  }

  all(): BookAsset[] {
    const rows = this.#db.prepare(`
      SELECT id, name, source, simulated, spot_override AS spotOverride, dividend_yield AS dividendYield,
             funding_spread AS fundingSpread, dividends_json AS cashDividendsJson, trading_cost AS tradingCost,
             steps_per_year AS stepsPerYear, model_json AS model, fit_json AS fitJson
      FROM assets WHERE deleted_at IS NULL ORDER BY simulated, id`)
    return rows
      .all()
      .map(fromRow<Omit<BookAsset, 'model'> & { model: string }>)
      .map((asset) => ({ ...asset, simulated: Boolean(asset.simulated), model: this.#packer.unpack(asset.model) }))
  }

  get(id: number): BookAsset {
    const asset = this.all().find((one) => one.id === id)
    if (!asset) throw new InputError(`The book has no asset ${id}.`)
    return asset
  }

  /** By id. */
  names({ deleted = true } = {}): Map<number, string> {
    const rows = this.#db.prepare('SELECT id, name FROM assets WHERE ? OR deleted_at IS NULL').raw()
    return new Map(rows.all(Number(deleted)) as [number, string][])
  }

  /** In any letter case. */
  named(name: string): BookAsset | undefined {
    return this.all().find((asset) => asset.name.toLowerCase() === name.toLowerCase())
  }

  /** Inserts the asset, or replaces the one with its id. */
  save(asset: AssetDraft & Partial<BookAsset>): number {
    const { id = null, source = null, simulated = false, fit = null, model } = asset
    const saved = this.#db.prepare(`
      INSERT INTO assets (id, name, source, simulated, spot_override, dividend_yield, funding_spread, dividends_json,
                          trading_cost, steps_per_year, model_json, fit_json)
      VALUES (:id, :name, :source, :simulated, :spotOverride, :dividendYield, :fundingSpread, :cashDividends,
              :tradingCost, :stepsPerYear, :model, :fit)
      ON CONFLICT (id) DO UPDATE SET
        name = :name, source = :source, spot_override = :spotOverride, dividend_yield = :dividendYield,
        funding_spread = :fundingSpread, dividends_json = :cashDividends, trading_cost = :tradingCost,
        steps_per_year = :stepsPerYear, model_json = :model, fit_json = :fit
      RETURNING id`)
    return saved.pluck().get({
      ...asset,
      id,
      source,
      simulated: Number(simulated),
      cashDividends: toJson(asset.cashDividends),
      model: this.#packer.pack(model),
      fit: toJson(fit),
    }) as number
  }

  /** A deleted asset stays in the file, so that the deletion can be undone. */
  delete(id: number): void {
    this.#db.prepare(`UPDATE assets SET deleted_at = datetime() WHERE id = ?`).run(id)
  }

  restore(id: number): void {
    const { changes } = this.#db.prepare('UPDATE OR IGNORE assets SET deleted_at = NULL WHERE id = ?').run(id)
    if (changes === 0) throw new InputError('The asset cannot be restored while another has its name.')
  }

  history(id: number, from = '0000', to = '9999'): History {
    const rows = this.#db
      .prepare('SELECT date, close FROM closes WHERE asset_id = ? AND date BETWEEN ? AND ? ORDER BY date')
      .raw()
      .all(id, from, to) as [string, number][]
    return { dates: rows.map(([date]) => date), closes: rows.map(([, close]) => close) }
  }

  addCloses(id: number, { dates, closes }: History): void {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO closes VALUES (?, ?, ?)')
    dates.forEach((date, i) => insert.run(id, date, closes[i]))
    this.#db.prepare('UPDATE assets SET revision = revision + 1 WHERE id = ?').run(id)
  }

  span(id: number): AssetView['span'] {
    // Asked for apart, the first and last dates come from the index.
    const span = this.#db
      .prepare(
        `SELECT (SELECT count(*) FROM closes WHERE asset_id = :id) AS rows,
                (SELECT min(date) FROM closes WHERE asset_id = :id) AS firstDate,
                (SELECT max(date) FROM closes WHERE asset_id = :id) AS lastDate, revision
         FROM assets WHERE id = :id`,
      )
      .get({ id }) as NonNullable<AssetView['span']>
    return span.rows > 0 ? span : null
  }

  lastClose(id: number, upTo: string): AssetView['spot'] {
    const close = this.#db
      .prepare('SELECT close AS value, date FROM closes WHERE asset_id = ? AND date <= ? ORDER BY date DESC LIMIT 1')
      .get(id, upTo)
    return (close as AssetView['spot'] | undefined) ?? null
  }

  correlations(): Correlation[] {
    const rows = this.#db.prepare(`
      SELECT json_array(first_asset_id, second_asset_id) AS assetIdsJson, noise, measured_json AS measuredJson
      FROM correlations`)
    return rows.all().map(fromRow<Correlation>)
  }

  setCorrelation({ assetIds, noise, measured }: Correlation): void {
    this.#db
      .prepare('INSERT OR REPLACE INTO correlations VALUES (?, ?, ?, ?)')
      .run(Math.min(...assetIds), Math.max(...assetIds), noise, toJson(measured))
  }
}
