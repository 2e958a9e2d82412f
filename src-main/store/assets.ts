import { InputError } from '../../src-engine/base/input.ts'
import {
  assetDraftSchema,
  type AssetDraft,
  type AssetView,
  type BookAsset,
  type Correlation,
  type History,
} from '../domain/asset.ts'
import { toJson, type RawRow } from './columns.ts'
import type { Connection } from './connection.ts'
import { columnDecoder, decodeColumn } from './decode.ts'
import type { Packer } from './packer.ts'
import { storedFit, storedMeasurement } from './records.ts'

const decodeDividends = columnDecoder(assetDraftSchema.shape.cashDividends)
const decodeFit = columnDecoder(storedFit.nullable())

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
             funding_spread AS fundingSpread, dividends_json AS cashDividends, trading_cost AS tradingCost,
             steps_per_year AS stepsPerYear, model_json AS model, fit_json AS fit
      FROM assets WHERE deleted_at IS NULL ORDER BY simulated, id`)
    return (rows.all() as RawRow<BookAsset, 'cashDividends' | 'model' | 'fit'>[]).map((asset) => ({
      ...asset,
      simulated: Boolean(asset.simulated),
      cashDividends: decodeDividends(asset.cashDividends, `${asset.name}'s dividends`),
      model: this.#packer.unpackModel(asset.model, `${asset.name}'s model`),
      fit: decodeFit(asset.fit, `${asset.name}'s fit`),
    }))
  }

  get(id: number): BookAsset {
    const asset = this.all().find((one) => one.id === id)
    if (!asset) throw new InputError(`The book has no asset ${id}.`)
    return asset
  }

  /** Each asset's name, by its id. */
  names({ deleted = true } = {}): Map<number, string> {
    const rows = this.#db.prepare('SELECT id, name FROM assets WHERE ? OR deleted_at IS NULL').raw()
    return new Map(rows.all(Number(deleted)) as [number, string][])
  }

  /** Finds an asset by its name, in any letter case. */
  named(name: string): BookAsset | undefined {
    return this.all().find((asset) => asset.name.toLowerCase() === name.toLowerCase())
  }

  /** As `named`, but throws an `InputError` that lists the book's assets if there is no such one. */
  requireNamed(name: string): BookAsset {
    const asset = this.named(name)
    if (asset) return asset
    const known = this.all().map((one) => one.name)
    throw new InputError(
      `The book has no asset ${name}, ${known.length > 0 ? `only ${known.join(', ')}` : 'nor any other'}.`,
    )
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
    const insert = this.#db.prepare('INSERT OR REPLACE INTO closes (asset_id, date, close) VALUES (?, ?, ?)')
    dates.forEach((date, i) => insert.run(id, date, closes[i]))
    this.#db.prepare('UPDATE assets SET revision = revision + 1 WHERE id = ?').run(id)
  }

  span(id: number): AssetView['span'] {
    // Separate subqueries let SQLite read the first and last dates from the index.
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
      SELECT first_asset_id, second_asset_id, noise, measured_json FROM correlations`)
    return (rows.raw().all() as [number, number, number, string | null][]).map(([first, second, noise, measured]) => ({
      assetIds: [first, second],
      noise,
      measured: decodeColumn(
        storedMeasurement.nullable(),
        measured,
        `the correlation of assets ${first} and ${second}`,
      ),
    }))
  }

  setCorrelation({ assetIds, noise, measured }: Correlation): void {
    this.#db
      .prepare(
        'INSERT OR REPLACE INTO correlations (first_asset_id, second_asset_id, noise, measured_json) VALUES (?, ?, ?, ?)',
      )
      .run(Math.min(...assetIds), Math.max(...assetIds), noise, toJson(measured))
  }
}
