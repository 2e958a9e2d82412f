import type { EChartsOption } from 'echarts'
import { range } from '../../src-engine/numerics/arrays.ts'
import type { HedgeProfile } from '../../src-engine/valuation/hedge-profile.ts'
import { level, percent, plain, price } from './format.ts'
import { axis, frame, pointTooltip, type Palette } from './style.ts'

type Variable = HedgeProfile['variables'][number]

const shown = ({ unit }: Variable) => (unit === 'volatility' ? percent : price)

/** Splits the paths into terciles of a variable, or into two groups if it is a flag. */
function bandsOf(variable: Variable): { name: string; members: number[] }[] {
  const { name, values } = variable
  const order = range(values.length).sort((a, b) => values[a] - values[b])
  if (values.every((x) => x === 0 || x === 1)) {
    return ['no', 'yes'].map((answer, flag) => ({
      name: `${name}: ${answer}`,
      members: order.filter((i) => values[i] === flag),
    }))
  }
  const [low, high] = [1 / 3, 2 / 3].map((share) => Math.floor(share * order.length))
  return [
    { name: `${name} under ${shown(variable)(values[order[low]])}`, members: order.slice(0, low) },
    { name: 'between', members: order.slice(low, high) },
    { name: `over ${shown(variable)(values[order[high]])}`, members: order.slice(high) },
  ]
}

export interface FunctionPlot {
  name: string
  values: number[]
  against: Variable
  /** The unit of the assets' prices. */
  priceUnit: string
  colouredBy?: Variable
  /** The Black-Scholes counterpart of `values`. */
  reference?: number[] | null
}

/** Plots a value or hedge function at the states that the paths reach. Clicking a point opens its path. */
export function stateFunction(
  palette: Palette,
  { paths }: HedgeProfile,
  { name, values, against, priceUnit, colouredBy, reference }: FunctionPlot,
): EChartsOption {
  const bands = colouredBy ? bandsOf(colouredBy) : [{ name: 'Optimal', members: range(paths.length) }]
  const colours =
    bands.length === 3 ? [palette.buyer, palette.assets[0], palette.seller] : [palette.buyer, palette.seller]
  const points = (members: number[], ys: number[]) =>
    members.map((i) => ({
      value: [against.values[i], ys[i]],
      tip: `Path ${paths[i]}\n${against.name} ${shown(against)(against.values[i])}\n${name} ${price(ys[i])}\nClick to open`,
      opens: { path: paths[i] },
    }))
  const cloud = (title: string, color: string, data: ReturnType<typeof points>, symbolSize: number) => ({
    type: 'scatter' as const,
    name: title,
    color,
    data,
    symbolSize,
  })
  return {
    ...frame(palette),
    tooltip: pointTooltip(palette),
    xAxis: axis(
      palette,
      against.unit === 'price' ? `${against.name} (${priceUnit})` : against.name,
      {},
      against.unit === 'volatility' ? level : plain,
    ),
    yAxis: axis(palette, name, { nameGap: 46 }),
    series: [
      ...bands.map((band, i) => cloud(band.name, colours[i], points(band.members, values), 5)),
      ...(reference ? [cloud('Black-Scholes', palette.text, points(range(paths.length), reference), 2)] : []),
    ],
  }
}
