import { discountFactor } from '../../src-engine/market/curve.ts'
import { todaysVolatility } from '../../src-engine/models/conditioning.ts'
import { choiceOf, definitionOf, MODEL_NAMES, type Model } from '../../src-engine/models/index.ts'
import { DRIFT_AND_VOL, parameterValue, START_VOL } from '../../src-engine/models/parameters.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { remark, tabled, type Section } from '../display/document.ts'
import { numberField, textField, type Field } from '../display/fields.ts'
import { count, fixed, level, percent, plain, price, stepsName, type MaybeNumber } from '../display/format.ts'
import type { AssetBasis, CurveBasis, MarketBasis, NoiseBasis, PairBasis } from './market-basis.ts'

/** These parameters have columns of their own. */
const SHOWN_APART = [...DRIFT_AND_VOL, START_VOL].map(({ key }) => key)

const parametersOf = (model: Model) =>
  definitionOf(model)
    .parameters(model)
    .flatMap(({ key, label, detail }) => {
      const value = parameterValue(model, key)
      return value === undefined || detail || SHOWN_APART.includes(key)
        ? []
        : `${label} ${plain(toFigures(Number(value.toFixed(7)), 4))}`
    })
    .join(', ')

const priceOf = ({ kind, spot }: AssetBasis) => (kind === 'currency' ? plain(toFigures(spot, 6)) : price(spot))

const modelFields: Field<AssetBasis>[] = [
  textField('Asset', (row) => row.name),
  { ...numberField('Spot', (row: AssetBasis) => row.spot, price), text: priceOf },
  textField('Model', ({ model }) => MODEL_NAMES[choiceOf(model)]),
  numberField('Drift', ({ model }) => model.mu, percent),
  numberField('Long-run volatility', ({ model }) => model.vol, percent),
  numberField('Today’s volatility', ({ model }) => todaysVolatility(model) ?? null, percent),
  numberField('Dividend yield', (row) => (row.hasYield ? row.dividendYield : null), percent),
  textField('Parameters', ({ model }) => parametersOf(model)),
]

const spotDateField = (title: string): Field<AssetBasis> => ({
  ...textField(title, ({ spotDate }: AssetBasis) => spotDate ?? 'Set by hand'),
  value: ({ spotDate }) => (spotDate ? { date: spotDate } : 'Set by hand'),
})

const marketFields: Field<AssetBasis>[] = [
  textField('Asset', (row) => row.name),
  textField('Currency', (row) => row.currency),
  spotDateField('Close of'),
  textField('Calendar', (row) => row.calendar),
  textField('Dividends', (row) => row.dividends),
]

const rateFields = (bookCurrency: string): Field<AssetBasis>[] => [
  textField('Currency', (row) => row.name),
  spotDateField('Rate of'),
  { ...numberField('Rate', (row: AssetBasis) => row.spot, price, { unit: `${bookCurrency} for one` }), text: priceOf },
  numberField(
    'Inverse',
    (row) => 1 / row.spot,
    (x) => plain(toFigures(x!, 6)),
    { unit: `for one ${bookCurrency}` },
  ),
]

const CURVE_TERMS = { '3 months': 0.25, '1 year': 1, '5 years': 5 }

const curveFields: Field<CurveBasis>[] = [
  textField('Currency', (row) => row.currency),
  textField('Source', (row) => row.source),
  ...Object.entries(CURVE_TERMS).map(([term, years]) =>
    numberField(
      term,
      ({ curve }: CurveBasis) => 0 - Math.log(discountFactor(curve, years)) / years,
      (x) => percent(x, 2),
      { unit: 'continuous' },
    ),
  ),
]

function matchedTo({ measured, isKnown, isBorrowed }: PairBasis): string {
  if (!measured && isBorrowed) return 'From a borrowed model'
  if (!measured) return isKnown ? 'Set by hand' : 'Not set, so taken as 0'
  return measured.asynchronous ? 'Multi-day, as the closes are hours apart' : 'Same-day'
}

const twoPlaces = (x: MaybeNumber) => fixed(x, 2)

const pairFields: Field<PairBasis>[] = [
  textField('Pair', ({ names }) => names.join(' and ')),
  numberField('Same-day returns', ({ measured }) => measured?.daily ?? measured?.returns, twoPlaces),
  numberField('Multi-day returns', ({ measured }) => measured?.multiDay, twoPlaces),
  textField('Figure used', matchedTo),
]

/** The pairs of ten assets. More would fill pages, so only the most correlated are listed. */
const MAX_PAIRS = 45

function correlationSections(pairs: PairBasis[]): Section[] {
  const isCut = pairs.length > MAX_PAIRS
  const listed = isCut ? pairs.toSorted((a, b) => Math.abs(b.noise) - Math.abs(a.noise)).slice(0, MAX_PAIRS) : pairs
  const cut = isCut ? ` These are the ${MAX_PAIRS} most correlated of ${count(pairs.length)} pairs.` : ''
  return tabled(
    'Return correlations',
    pairFields,
    listed,
    remark(`The models’ noise is correlated so that their returns match the figure used.${cut}`),
  )
}

/** A wider matrix does not fit a page. */
const MAX_COLUMNS = 10

function noiseSections({ names, correlation }: NoiseBasis): Section[] {
  if (names.length < 2 || names.length > MAX_COLUMNS) return []
  const columns = names.map((_, n) => numberField(String(n + 1), (m: number) => correlation[m][n], twoPlaces))
  return tabled(
    'Noise correlations',
    [textField('Asset', (m: number) => `${m + 1}. ${names[m]}`), ...columns],
    [...names.keys()],
  )
}

/** The market data and the models behind a report's figures. */
export function basisSections({ assets, curves, pairs, noises, stepsPerYear, bookCurrency }: MarketBasis): Section[] {
  const traded = assets.filter(({ kind }) => kind !== 'currency')
  const hasSeveralCalendars = new Set(traded.map(({ calendar }) => calendar)).size > 1
  const rule =
    'A trade on several markets steps on every day on which any is open, and carries a shut market’s last close.'
  return [
    ...tabled('Markets', marketFields, traded, ...(hasSeveralCalendars ? [remark(rule)] : [])),
    ...tabled(
      'Exchange rates',
      rateFields(bookCurrency),
      assets.filter(({ kind }) => kind === 'currency'),
    ),
    ...tabled('Zero rates', curveFields, curves),
    ...tabled(
      'Models',
      modelFields,
      assets,
      remark(`Simulated in steps of ${stepsPerYear.map(stepsName).join(' and ')}.`),
    ),
    ...correlationSections(pairs),
    ...noises.flatMap(noiseSections),
  ]
}

export const stampOf = (
  date: string,
  { paths, seed, confidence }: { paths: number; seed: number; confidence: number },
  engineVersion: string,
): string =>
  `Valued on ${date} · ${count(paths)} paths · seed ${seed} · confidence ${level(confidence)} a year · Hurdle ${engineVersion}`
