import { discountFactor } from '../../src-engine/market/curve.ts'
import type { Asset, Market } from '../../src-engine/market/market.ts'
import { choiceOf, MODEL_NAMES, type Model } from '../../src-engine/models/index.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { figure, words, type Field } from '../charts/fields.ts'
import { count, fixed, level, percent, plain, price, stepsName } from '../charts/format.ts'
import { remark, tabled, type Section } from './document.ts'

const SHOWN_APART = ['mu', 'vol', 'startVol', 'stepsPerYear']

const parametersOf = (model: Model) =>
  Object.entries(model)
    .filter(([key, value]) => typeof value === 'number' && !SHOWN_APART.includes(key))
    .map(([key, value]) => `${key} ${plain(toFigures(value as number, 4))}`)
    .join(', ')

const modelFields: Field<Asset>[] = [
  words('Asset', (row) => row.name),
  figure('Spot', (row) => row.spot, price),
  words('Model', ({ model }) => MODEL_NAMES[choiceOf(model)]),
  figure('Drift', ({ model }) => model.mu, percent),
  figure('Long-run volatility', ({ model }) => model.vol, percent),
  figure('Today’s volatility', ({ model }) => (model.kind === 'garam' ? null : (model.startVol ?? model.vol)), percent),
  figure('Dividend yield', (row) => row.dividendYield, percent),
  words('Parameters', ({ model }) => parametersOf(model)),
]

/** A wider matrix does not fit a page. */
const MOST_COLUMNS = 10

function correlations({ assets, correlation }: Market): Section[] {
  if (!correlation || assets.length < 2 || assets.length > MOST_COLUMNS) return []
  const columns = assets.map((_, n) =>
    figure(
      String(n + 1),
      (m: number) => correlation[m][n],
      (x) => fixed(x, 2),
    ),
  )
  return tabled(
    'Noise correlations',
    [words('Asset', (m: number) => `${m + 1}. ${assets[m].name}`), ...columns],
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
