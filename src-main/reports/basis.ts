import { discountFactor } from '../../src-engine/market/curve.ts'
import type { Asset, Market } from '../../src-engine/market/market.ts'
import { todaysVolatility } from '../../src-engine/models/conditioning.ts'
import { choiceOf, definitionOf, MODEL_NAMES, type Model } from '../../src-engine/models/index.ts'
import { DRIFT_AND_VOL, parameterValue, START_VOL } from '../../src-engine/models/parameters.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { remark, tabled, type Section } from '../display/document.ts'
import { numberField, textField, type Field } from '../display/fields.ts'
import { count, fixed, level, percent, plain, price, stepsName } from '../display/format.ts'

/** These parameters have columns of their own. */
const SHOWN_APART = [...DRIFT_AND_VOL, START_VOL].map(({ key }) => key)

const parametersOf = (model: Model) =>
  definitionOf(model)
    .parameters(model)
    .flatMap(({ key, label, detail }) => {
      const value = parameterValue(model, key)
      return value === undefined || detail || SHOWN_APART.includes(key) ? [] : `${label} ${plain(toFigures(value, 4))}`
    })
    .join(', ')

const modelFields: Field<Asset>[] = [
  textField('Asset', (row) => row.name),
  numberField('Spot', (row) => row.spot, price),
  textField('Model', ({ model }) => MODEL_NAMES[choiceOf(model)]),
  numberField('Drift', ({ model }) => model.mu, percent),
  numberField('Long-run volatility', ({ model }) => model.vol, percent),
  numberField('Today’s volatility', ({ model }) => todaysVolatility(model) ?? null, percent),
  numberField('Dividend yield', (row) => row.dividendYield, percent),
  textField('Parameters', ({ model }) => parametersOf(model)),
]

/** A wider matrix does not fit a page. */
const MAX_COLUMNS = 10

function correlations({ assets, correlation }: Market): Section[] {
  if (!correlation || assets.length < 2 || assets.length > MAX_COLUMNS) return []
  const columns = assets.map((_, n) =>
    numberField(
      String(n + 1),
      (m: number) => correlation[m][n],
      (x) => fixed(x, 2),
    ),
  )
  return tabled(
    'Noise correlations',
    [textField('Asset', (m: number) => `${m + 1}. ${assets[m].name}`), ...columns],
    [...assets.keys()],
  )
}

/** The models behind a report's figures. */
export function basisSections(markets: Market[]): Section[] {
  if (markets.length === 0) return []
  const rates = [0.25, 1, 5].map(
    (years) => `${percent(-Math.log(discountFactor(markets[0].curve, years)) / years, 2)} at ${years}`,
  )
  const steps = markets.map(({ stepsPerYear }) => stepsName(stepsPerYear)).join(' and ')
  return [
    ...tabled(
      'Models',
      modelFields,
      markets.flatMap(({ assets }) => assets),
      remark(`Simulated in steps of ${steps}. Continuous zero rates are ${rates.join(', ')} years.`),
    ),
    ...markets.flatMap(correlations),
  ]
}

export const stampOf = (
  date: string,
  { paths, seed, confidence }: { paths: number; seed: number; confidence: number },
  engineVersion: string,
): string =>
  `Valued on ${date} · ${count(paths)} paths · seed ${seed} · confidence ${level(confidence)} a year · Hurdle ${engineVersion}`
