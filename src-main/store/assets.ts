import { InputError } from '../../src-engine/base/input.ts'
import {
  assetDraftSchema,
  assetProfileSchema,
  type AssetDraft,
  type AssetView,
  type BookAsset,
  type Correlation,
  type History,
  type TradedHistory,
} from '../domain/asset.ts'
import { splitFactor } from '../domain/splits.ts'
import { toJson, type RawRow } from './columns.ts'
import type { Connection } from './connection.ts'
import type { SplitTable } from './corporate-actions.ts'
import { columnDecoder, decodeColumn } from './decode.ts'
import type { Packer } from './packer.ts'
import { storedFit, storedMeasurement } from './records.ts'

const decodeDividends = columnDecoder(assetDraftSchema.shape.cashDividends)
const decodeProfile = columnDecoder(assetProfileSchema)
const decodeFit = columnDecoder(storedFit.nullable())

/** Assets, their histories and their correlations. */
export class AssetTable {
  readonly #db: Connection
  readonly #packer: Packer
  readonly #splits: SplitTable

  constructor(db: Connection, packer: Packer, splits: SplitTable) {
    this.#splits = splits
    this.#db = db
    this.#packer = packer
  }

  all(): BookAsset[] {
    return this.#select('TRUE')
  }

  get(id: number): BookAsset {
    const [asset] = this.#select('id = ?', id)
    if (!asset) throw new InputError(`The book has no asset ${id}.`)
    return asset
  }

  #select(condition: string, ...values: unknown[]): BookAsset[] {
    const rows = this.#db.prepare(`
      SELECT id, name, source, simulated, spot_override AS spotOverride, dividend_yield AS dividendYield,
             funding_spread AS fundingSpread, dividends_json AS cashDividends, trading_cost AS tradingCost,
             steps_per_year AS stepsPerYear, model_json AS model, fit_json AS fit, profile_json AS profile,
             spot_set_on AS spotSetOn, dividends_set_on AS dividendsSetOn
      FROM assets WHERE deleted_at IS NULL AND ${condition} ORDER BY simulated, id`)
    type Row = RawRow<BookAsset, 'cashDividends' | 'model' | 'fit'> & { profile: string }
    return (rows.all(...values) as Row[]).map(({ profile, ...asset }) => ({
      ...asset,
      ...decodeProfile(profile, `${asset.name}'s kind and market`),
      simulated: Boolean(asset.simulated),
      cashDividends: decodeDividends(asset.cashDividends, `${asset.name}'s dividends`),
      model: this.#packer.unpackModel(asset.model, `${asset.name}'s model`),
      fit: decodeFit(asset.fit, `${asset.name}'s fit`),
    }))
  }

  /** Each asset's name, by its id. */
  names({ deleted = true } = {}): Map<number, string> {
    const rows = this.#db.prepare('SELECT id, name FROM assets WHERE ? OR deleted_at IS NULL').raw()
    return new Map(rows.all(Number(deleted)) as [number, string][])
  }

  /** Finds an asset by its name, in any letter case. */
  named(name: string): BookAsset | undefined {
    const [id] = [...this.names({ deleted: false })].find(([, own]) => own.toLowerCase() === name.toLowerCase()) ?? []
    return id === undefined ? undefined : this.get(id)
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
    const {
      id = null,
      source = null,
      simulated = false,
      fit = null,
      spotSetOn = null,
      dividendsSetOn = null,
      model,
    } = asset
    const saved = this.#db.prepare(`
      INSERT INTO assets (id, name, source, simulated, spot_override, dividend_yield, funding_spread, dividends_json,
                          trading_cost, steps_per_year, model_json, fit_json, profile_json, spot_set_on, dividends_set_on)
      VALUES (:id, :name, :source, :simulated, :spotOverride, :dividendYield, :fundingSpread, :cashDividends,
              :tradingCost, :stepsPerYear, :model, :fit, :profile, :spotSetOn, :dividendsSetOn)
      ON CONFLICT (id) DO UPDATE SET
        name = :name, source = :source, spot_override = :spotOverride, dividend_yield = :dividendYield,
        funding_spread = :fundingSpread, dividends_json = :cashDividends, trading_cost = :tradingCost,
        steps_per_year = :stepsPerYear, model_json = :model, fit_json = :fit, profile_json = :profile,
        spot_set_on = :spotSetOn, dividends_set_on = :dividendsSetOn
      RETURNING id`)
    return saved.pluck().get({
      ...asset,
      id,
      source,
      simulated: Number(simulated),
      cashDividends: toJson(asset.cashDividends),
      model: this.#packer.pack(model),
      fit: toJson(fit),
      profile: toJson(assetProfileSchema.parse(asset)),
      spotSetOn,
      dividendsSetOn,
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

  /** Closes for one share of `to`: they are adjusted for the splits up to it. They may be at or below zero. */
  history(id: number, from = '0000', to = '9999'): History {
    const { dates, closes } = this.tradedHistory(id, from, to)
    const splits = this.#splits.of(id)
    return {
      dates,
      closes: splits.length > 0 ? closes.map((close, i) => close / splitFactor(splits, dates[i], to)) : closes,
    }
  }

  tradedHistory(id: number, from = '0000', to = '9999'): History {
    const rows = this.#db
      .prepare('SELECT date, close FROM closes WHERE asset_id = ? AND date BETWEEN ? AND ? ORDER BY date')
      .raw()
      .all(id, from, to) as [string, number][]
    return { dates: rows.map(([date]) => date), closes: rows.map(([, close]) => close) }
  }

  /** The day's opening price as it was traded, or null if it is not known. */
  openOn(id: number, date: string): number | null {
    const open = this.#db.prepare('SELECT open FROM closes WHERE asset_id = ? AND date = ?').pluck().get(id, date)
    return (open as number | null | undefined) ?? null
  }

  /** Stores prices as they were traded. A stored open is kept if none is given, unless its close has changed by over 1%. */
  addCloses(id: number, { dates, closes, opens }: TradedHistory): void {
    const insert = this.#db.prepare(`
      INSERT INTO closes (asset_id, date, close, open) VALUES (?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET
        close = excluded.close, open = coalesce(excluded.open, iif(abs(excluded.close - close) <= 0.01 * abs(close), open, NULL))`)
    this.#db.transaction(() => {
      dates.forEach((date, i) => insert.run(id, date, closes[i], opens?.[i] ?? null))
      this.#revise(id)
    })()
  }

  /** Multiplies the prices from one date up to the day before another. */
  scaleCloses(id: number, from: string, before: string, factor: number): void {
    this.#db
      .prepare(
        'UPDATE closes SET close = close * :factor, open = open * :factor WHERE asset_id = :id AND date >= :from AND date < :before',
      )
      .run({ id, from, before, factor })
    this.#revise(id)
  }

  deleteCloses(id: number): void {
    this.#db.prepare('DELETE FROM closes WHERE asset_id = ?').run(id)
    this.#revise(id)
  }

  #revise(id: number): void {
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

  /** The last close up to a date, for one share of that date. */
  lastClose(id: number, upTo: string): AssetView['spot'] {
    const close = this.#db
      .prepare('SELECT close AS value, date FROM closes WHERE asset_id = ? AND date <= ? ORDER BY date DESC LIMIT 1')
      .get(id, upTo) as { value: number; date: string } | undefined
    return close ? { ...close, value: close.value / splitFactor(this.#splits.of(id), close.date, upTo) } : null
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

  /** Forgets an asset's correlations with all others, or with one. */
  deleteCorrelations(id: number, otherId?: number): void {
    const remove = this.#db.prepare(`
      DELETE FROM correlations
      WHERE :id IN (first_asset_id, second_asset_id) AND coalesce(:otherId, :id) IN (first_asset_id, second_asset_id)`)
    remove.run({ id, otherId: otherId ?? null })
  }

  setCorrelation({ assetIds, noise, measured }: Correlation): void {
    this.#db
      .prepare(
        'INSERT OR REPLACE INTO correlations (first_asset_id, second_asset_id, noise, measured_json) VALUES (?, ?, ?, ?)',
      )
      .run(Math.min(...assetIds), Math.max(...assetIds), noise, toJson(measured))
  }
}
