// Applies the flags of `asset` and `currency` to an asset.
import { z } from 'zod'
import { InputError } from '../../../../src-engine/base/input.ts'
import type { Curve } from '../../../../src-engine/market/curve.ts'
import { setParameter } from '../../../../src-engine/models/parameters.ts'
import { checkFlags, flagOf } from '../../../command-line/check-flags.ts'
import type { CommandCall } from '../../../command-line/command.ts'
import { readJson } from '../../../command-line/files.ts'
import type { TaskRunner } from '../../../compute/task-runner.ts'
import { assetDraftSchema, draftOf, noiseSchema, type AssetDraft } from '../../../domain/asset.ts'
import { STEP_LENGTHS } from '../../../domain/dates.ts'
import { DEFAULT_PROXY_CORRELATION, proxyInForce } from '../../../domain/proxy.ts'
import { saveAsset } from '../../../market-data/assets.ts'
import { measureCorrelation } from '../../../market-data/correlations.ts'
import type { BookFile } from '../../../store/book-file.ts'
import type { marketCommands } from './definition.ts'

type FlagsOf<Name extends keyof typeof marketCommands> = CommandCall<(typeof marketCommands)[Name]>['flags']
export type AssetFlags = Partial<FlagsOf<'asset'> & FlagsOf<'currency'>>

/** The flags of the fields whose names differ from them. */
const FLAGS: Record<string, string> = {
  spotOverride: '--spot',
  cashDividends: '--cash-dividend',
  future: '--kind',
  'future.underlyingId': '--underlying',
  hedgeWithId: '--hedge-with',
  'proxy.assetId': '--proxy',
  'proxy.vol': '--proxy-vol',
  'proxy.correlation': '--proxy-correlation',
  'model.mu': '--drift',
  'model.vol': '--vol',
  'model.startVol': '--start-vol',
  'curve.rate': '--rate',
}

function flagFor(path: string): string {
  const field = path.replace(/^asset\./, '').replace(/^cashDividends.*/, 'cashDividends')
  return FLAGS[field] ?? (field.startsWith('model') ? field : field.startsWith('curve') ? '--zero-rate' : flagOf(field))
}

export function curveFrom({ rate, zeroRate, clear }: AssetFlags): Curve | null | undefined {
  if (rate !== undefined) return { rate }
  if (zeroRate)
    return { discountFactors: zeroRate.map(([years, zero]) => [Number(years), Math.exp(-zero * Number(years))]) }
  return clear?.includes('curve') ? null : undefined
}

function givenModel(text: string): unknown {
  const unwrap = (json: unknown) => (json as { model?: unknown } | null)?.model ?? json
  if (!text.trimStart().startsWith('{')) {
    if (/^[a-z-]+$/.test(text))
      throw InputError.at(
        '--model',
        `must be JSON or a file. To fit a model, use \`hurdle refit BOOK NAME --model ${text}\``,
      )
    return readJson(text, unwrap)
  }
  try {
    return unwrap(JSON.parse(text))
  } catch {
    throw InputError.at('--model', 'is not valid JSON')
  }
}

function modelFrom(
  before: AssetDraft['model'],
  { model, vol, drift, startVol, parameter = [], clear }: AssetFlags,
): unknown {
  const base = model ? givenModel(model) : clear?.includes('model') ? null : before
  const values = [...Object.entries({ vol, mu: drift, startVol }), ...parameter].filter(
    ([, value]) => value !== undefined,
  )
  if (!base && values.length === 0) return null
  if (!base && vol === undefined) throw InputError.at('--vol', 'is required, because there is no model yet')
  const edited = structuredClone(base ?? { kind: 'garch', mu: 0, alpha: 0, beta: 0 }) as Record<string, unknown>
  for (const [key, value] of values) {
    try {
      setParameter(edited, key, value)
    } catch {
      throw InputError.at('--parameter', `the model has no parameter ${key}`)
    }
  }
  if (clear?.includes('start-vol')) delete edited.startVol
  return edited
}

/** Entering dividends puts them in force, and a yield of 0 with no cash dividends states that there are none. */
function dividendsFrom(before: AssetDraft, { dividends, dividendYield, cashDividend, clear }: AssetFlags) {
  const cashDividends =
    cashDividend?.map(([exDate, amount]) => ({ exDate, amount })) ??
    (clear?.includes('cash-dividends') ? [] : before.cashDividends)
  const isEntered = dividendYield !== undefined || (cashDividend && before.dividendSource !== 'record')
  const implied =
    dividendYield === 0 && cashDividends.length === 0 ? 'none' : isEntered ? 'auto' : before.dividendSource
  if (dividendYield && dividends && !['auto', 'entered'].includes(dividends))
    throw InputError.at('--dividend-yield', `is not used with --dividends ${dividends}`)
  return { cashDividends, dividendYield: dividendYield ?? before.dividendYield, dividendSource: dividends ?? implied }
}

function proxyFrom(book: BookFile, before: AssetDraft & { id?: number }, flags: AssetFlags): unknown {
  const { proxyVol, proxyCorrelation, clear } = flags
  const old = clear?.includes('proxy') ? null : proxyInForce({ id: 0, ...before }, book.assets.correlations())
  const assetId = flags.proxy === undefined ? old?.assetId : book.assets.requireNamed(flags.proxy).id
  if (assetId === undefined) {
    if ((proxyVol ?? proxyCorrelation) === undefined) return null
    throw InputError.at('--proxy', 'is required, to name the asset whose model is borrowed')
  }
  return {
    assetId,
    vol: proxyVol ?? old?.vol,
    correlation: proxyCorrelation ?? old?.correlation ?? DEFAULT_PROXY_CORRELATION,
  }
}

function edited(book: BookFile, before: AssetDraft & { id?: number }, flags: AssetFlags) {
  const { multiplier, expiry, clear = [] } = flags
  const choose = <Value>(field: string, given: Value | undefined, old: Value | null | undefined) =>
    given ?? (clear.includes(field) ? null : (old ?? null))
  const [underlying, hedge] = [flags.underlying, flags.hedgeWith].map((name) =>
    name ? book.assets.requireNamed(name) : undefined,
  )
  const hasFutureFlags = (multiplier ?? expiry ?? underlying) !== undefined
  const kind = flags.kind ?? (hasFutureFlags ? 'future' : before.kind)
  const future = {
    multiplier: multiplier ?? before.future?.multiplier,
    expiry: expiry ?? before.future?.expiry,
    underlyingId: choose('underlying', underlying?.id, before.future?.underlyingId),
  }
  const curve = curveFrom(flags)
  return {
    ...draftOf(before),
    ...dividendsFrom(before, flags),
    name: flags.name ?? before.name,
    kind,
    spotOverride: choose('spot', flags.spot, before.spotOverride),
    // A future trades in its underlying's market unless it is told otherwise.
    currency: choose('currency', flags.currency, before.currency ?? underlying?.currency),
    calendar: choose(
      'calendar',
      flags.calendar,
      before.calendar ?? (underlying?.calendar === 'history' ? null : underlying?.calendar),
    ),
    optionStyle: choose('option-style', flags.optionStyle, before.optionStyle),
    hedgeWithId: choose('hedge-with', hedge?.id, before.hedgeWithId),
    future: kind === 'future' || hasFutureFlags ? future : null,
    fundingSpread: flags.fundingSpread ?? before.fundingSpread,
    tradingCost: flags.tradingCost ?? before.tradingCost,
    stepsPerYear: flags.steps ? STEP_LENGTHS[flags.steps] : before.stepsPerYear,
    model: modelFrom(before.model, flags),
    proxy: proxyFrom(book, before, flags),
    curve: curve === undefined ? before.curve : curve,
  }
}

/** Changes an asset wholly or not at all, or adds it if `before` has no id. Returns its id. */
export function editAsset(
  book: BookFile,
  runner: TaskRunner,
  before: AssetDraft & { id?: number },
  flags: AssetFlags,
): Promise<number> {
  return book.longTransaction(async () => {
    const draft = edited(book, before, flags)
    const parsed = assetDraftSchema.safeParse(draft)
    const renamed = Object.fromEntries(
      (parsed.error?.issues ?? []).map(({ path }) => z.core.toDotPath(path)).map((field) => [field, flagFor(field)]),
    )
    const id = withFlagNames(() =>
      saveAsset(book, parsed.data ?? checkFlags(assetDraftSchema, draft, renamed), before.id),
    )
    const pairWith = (flag: string, name: string): [number, number] => {
      const other = book.assets.requireNamed(name)
      if (other.id === id) throw InputError.at(flag, 'must name another asset')
      return [id, other.id]
    }
    for (const [name, correlation] of flags.correlation ?? []) {
      const noise = checkFlags(z.object({ correlation: noiseSchema }), { correlation }).correlation
      book.assets.setCorrelation({ assetIds: pairWith('--correlation', name), noise, measured: null })
    }
    for (const name of flags.measure ?? []) await measureCorrelation(book, runner, pairWith('--measure', name))
    return id
  })
}

/** Runs `work`, and names the flags in place of the asset's fields in any error. */
function withFlagNames<Value>(work: () => Value): Value {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof InputError) || !error.problems.some(({ field }) => field.startsWith('asset.'))) throw error
    throw new InputError(error.problems.map(({ field, message }) => ({ field: flagFor(field), message })))
  }
}
