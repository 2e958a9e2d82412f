import { InputError } from '../../../../src-engine/base/input.ts'
import type { CommandDefinition } from '../../../command-line/command.ts'
import { BOOK_ARGUMENT, conflictingWith, param, required, withDefault } from '../../../command-line/parameters.ts'
import { ASSET_KINDS } from '../../../domain/asset.ts'
import { STEP_LENGTHS } from '../../../domain/dates.ts'
import { DIVIDEND_CHOICES } from '../../../domain/dividends.ts'
import { CALENDAR_NAMES } from '../../../domain/holidays.ts'
import { OPTION_STYLES } from '../../../domain/listed-contracts.ts'
import { DEFAULT_PROXY_CORRELATION } from '../../../domain/proxy.ts'
import { parseSplitRatio } from '../../../domain/splits.ts'

/** A flag that takes KEY=NUMBER, and may be repeated. */
const pairs = (placeholder: string, help: string) =>
  param.custom((text, earlier: [string, number][] = []): [string, number][] => {
    const [, key, value] = /^(.+)=(.+)$/.exec(text) ?? []
    if (!key || !Number.isFinite(Number(value))) throw new InputError(`It must be ${placeholder.toUpperCase()}.`)
    return [...earlier, [key, Number(value)]]
  }, true)(placeholder, help)

function toRatio(text: string): number {
  if (!Number.isFinite(parseSplitRatio(text)))
    throw new InputError('It must be new shares for old, such as 4, 3:2 or 1:8.')
  return parseSplitRatio(text)
}

export const CLEARABLE = [
  'spot',
  'currency',
  'calendar',
  'cash-dividends',
  'option-style',
  'underlying',
  'hedge-with',
  'model',
  'proxy',
  'start-vol',
  'curve',
] as const

/** The flags that an asset and a currency share. */
const SHARED_FLAGS = {
  calendar: param.choice('name', 'its trading days; history takes them from its closes', [
    ...CALENDAR_NAMES,
    'history',
  ]),
  fundingSpread: param.number('spread', 'the cost of financing it, over the curve'),
  tradingCost: param.number('share', 'the cost of trading one unit, as a share of the spot'),
  optionStyle: param.choice('style', 'the exercise style of its listed options', OPTION_STYLES),
  hedgeWith: param.text('future', 'give its hedge orders in this future'),
  model: param.text('model', 'a model as JSON, or a file that holds one or the output of fit'),
  vol: param.number('vol', 'its model’s long-run volatility; with no model, a constant one'),
  drift: param.number('drift', 'its model’s annual drift'),
  startVol: param.number('vol', 'today’s volatility, in place of the filtered one'),
  parameter: pairs('name=value', 'other parameters of its model, such as alpha=0.08'),
  steps: param.choice(
    'steps',
    'the steps of a model that is set by hand',
    Object.keys(STEP_LENGTHS) as (keyof typeof STEP_LENGTHS)[],
  ),
  correlation: pairs('asset=value', 'the correlation of its noise with that of other assets or currencies'),
  measure: param.texts('assets', 'measure its correlation with these again'),
  clear: { ...param.choice('fields', 'return these to their defaults', CLEARABLE), variadic: true } as ReturnType<
    typeof param.texts
  >,
  delete: param.toggle('delete it'),
}

const ASSET_ARGUMENT = required(param.text('asset', 'the asset’s name'))

/** The commands that show and set a book's market data. */
export const marketCommands = {
  needs: {
    description:
      'print what the assets and currencies of a book’s open positions still need, and a better valuation date if there is one',
    args: { book: BOOK_ARGUMENT },
  },
  asset: {
    description: 'print an asset, after any changes; a new name with --spot or --multiplier adds one',
    args: { book: BOOK_ARGUMENT, name: param.text('name', 'the asset’s name; all are listed if left out') },
    flags: {
      name: param.text('name', 'rename it'),
      kind: param.choice('kind', 'what it is; spot is a share, an index or a commodity', ASSET_KINDS),
      spot: param.number('price', 'its spot, in place of the last close'),
      currency: param.text('code', 'the currency of its prices, such as EUR, or GBp for pence'),
      dividends: param.choice(
        'source',
        'where its dividends come from; none states that it pays none',
        DIVIDEND_CHOICES,
      ),
      dividendYield: param.number('yield', 'its continuous dividend yield'),
      cashDividend: pairs('date=amount', 'the cash dividends to come, in place of those entered before'),
      multiplier: param.number('units', 'make it a future, with this many units in a contract'),
      expiry: param.date('date', 'a future’s last trading day'),
      underlying: param.text('asset', 'a future’s underlying, whose model it takes if it has none'),
      proxy: param.text('asset', 'borrow this asset’s model, for want of a history; --clear proxy or a fit ends that'),
      proxyVol: param.number(
        'vol',
        'the long-run volatility of the borrowed model; today’s follows the lender’s in proportion',
      ),
      proxyCorrelation: param.number(
        'value',
        `its correlation with the lender; ${DEFAULT_PROXY_CORRELATION} if left out`,
      ),
      ...SHARED_FLAGS,
    },
  },
  currency: {
    description: 'print a currency, after any changes',
    args: { book: BOOK_ARGUMENT, code: param.text('code', 'its ISO code; all are listed if left out') },
    flags: {
      rate: conflictingWith(
        ['zeroRate'],
        param.number('rate', 'give it a flat curve at this continuous interest rate'),
      ),
      zeroRate: pairs('years=rate', 'give it a curve of these continuous zero rates'),
      spot: param.number('rate', 'its exchange rate, in book currency for one unit, in place of the last one imported'),
      ...SHARED_FLAGS,
    },
  },
  dividend: {
    description: 'print an asset’s dividends on record and those in force, after any change to the record',
    args: { book: BOOK_ARGUMENT, asset: ASSET_ARGUMENT },
    flags: {
      date: param.date('date', 'the ex-date'),
      amount: param.number('amount', 'record this dividend, for one share of its ex-date'),
      delete: conflictingWith(['amount'], param.toggle('remove the dividend of that ex-date')),
    },
  },
  split: {
    description: 'print an asset’s splits, after recording or undoing one',
    args: { book: BOOK_ARGUMENT, asset: ASSET_ARGUMENT },
    flags: {
      date: param.date('date', 'the first day on which the new shares trade'),
      ratio: param.custom(toRatio)('ratio', 'record a split of this many new shares for old, such as 4, 3:2 or 1:8'),
      closes: param.choice(
        'state',
        'whether the stored closes are already adjusted for it; they show which if left out',
        ['adjusted', 'as-traded'],
      ),
      undo: conflictingWith(
        ['ratio', 'closes'],
        param.toggle('undo the split of that date, or with no date the latest'),
      ),
    },
  },
  settlement: {
    description: 'print an asset’s official settlement prices, after any change',
    args: { book: BOOK_ARGUMENT, asset: ASSET_ARGUMENT },
    flags: {
      date: param.date('date', 'the day of settlement'),
      price: param.number('price', 'the official settlement price'),
      on: withDefault(
        param.choice('session', 'the contracts it settles: those on the open, as SPX, or on the close', [
          'open',
          'close',
        ]),
        'open',
      ),
      delete: conflictingWith(['price'], param.toggle('remove that price')),
    },
  },
  deliverable: {
    description: 'print what one contract of each adjusted root delivers, after any change',
    args: { book: BOOK_ARGUMENT, root: param.text('root', 'an adjusted root, such as XYZ1') },
    flags: {
      asset: param.text('name', 'the asset delivered; the root without its digit if left out'),
      shares: param.number('shares', 'the shares delivered'),
      cash: param.number('amount', 'the cash delivered with them'),
      multiplier: param.number('units', 'what the strike and the premium are multiplied by; 100 if left out'),
      delete: conflictingWith(['asset', 'shares', 'cash', 'multiplier'], param.toggle('remove the root’s deliverable')),
    },
  },
} satisfies Record<string, CommandDefinition>
