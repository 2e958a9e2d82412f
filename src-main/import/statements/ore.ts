// A portfolio of the Open Source Risk Engine. Its plain equity options become lines of Hurdle's own template.
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { append } from '../../../src-engine/numerics/collections.ts'
import { TRADE_FIELDS } from '../../domain/trade-fields.ts'
import { streamXml } from '../formats/xml-stream.ts'
import { LineError } from '../line-error.ts'
import { joinList } from '../trades/row.ts'
import { ORE } from './brokers.ts'
import type { SectionLine, StatementFile } from './section.ts'

export const ORE_ROOT = 'Portfolio'

const FIELDS = [
  ...['reference', 'product', 'side', 'quantity', 'price', 'expiry', 'underlyings', 'right', 'strike'],
  ...['currency', 'delivery', 'counterparty', 'origin', 'description'],
]

/** The texts of a trade's elements, by their paths below the trade. */
type Elements = Map<string, string[]>

/** Why an equity option is more than a plain one, if it is. */
function complication(at: (path: string) => string[]): string | undefined {
  const [style = 'European'] = at('OptionData/Style')
  const dates = at('OptionData/ExerciseDates/ExerciseDate')
  const strikeCurrency = [...at('StrikeCurrency'), ...at('StrikeData/StrikePrice/Currency')][0]
  if (!/^(european|american)$/i.test(style)) return `${style} equity option`
  if (dates.length > 1) return 'equity option with several exercise dates'
  if (strikeCurrency && strikeCurrency !== at('Currency')[0]) return 'equity option struck in another currency'
  return at('OptionData/ExerciseData/Date').length > 0 ? 'exercised equity option' : undefined
}

function lineOf(id: string, line: number, elements: Elements): SectionLine {
  const [type] = elements.get('TradeType') ?? []
  if (!type) throw new LineError(`Line ${line}: the trade ${id} has no TradeType.`)
  const at = (path: string) => elements.get(`EquityOptionData/${path}`) ?? []
  const cellsOf = (values: Record<string, string | undefined>) => FIELDS.map((field) => values[field] ?? '')
  const unmodelled =
    type === 'EquityOption' ? complication(at) : type.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase()
  if (unmodelled) return { line, cells: cellsOf({ description: id }), unmodelled }

  function required(...paths: string[]): string {
    const [value] = paths.flatMap(at)
    if (!value) throw new LineError(`Line ${line}: the ORE equity option ${id} has no ${paths[0].split('/').at(-1)}.`)
    return value
  }
  const quantity = required('Quantity')
  const currency = required('Currency')
  const premiums = [...at('OptionData/Premiums/Premium/Amount'), ...at('OptionData/PremiumAmount')]
  const premiumCurrencies = [...at('OptionData/Premiums/Premium/Currency'), ...at('OptionData/PremiumCurrency')]
  const paid = premiumCurrencies.every((one) => one === currency) ? sum(premiums.map(Number)) : 0
  const cells = cellsOf({
    ...{ reference: id, quantity, currency, origin: joinList(['position', ORE]) },
    product: (at('OptionData/Style')[0] ?? 'european').toLowerCase(),
    side: required('OptionData/LongShort'),
    right: required('OptionData/OptionType'),
    expiry: required('OptionData/ExerciseDates/ExerciseDate'),
    underlyings: joinList([required('Name', 'Underlying/Name', 'Underlying')]),
    strike: required('Strike', 'StrikeData/Value', 'StrikeData/StrikePrice/Value'),
    price: String(Math.abs(paid / Number(quantity)) || 0),
    delivery: at('OptionData/Settlement')[0],
    counterparty: elements.get('Envelope/CounterParty')?.[0],
  })
  return { line, cells }
}

export function oreSections(bytes: Uint8Array): StatementFile {
  const lines: SectionLine[] = []
  let elements: Elements = new Map()
  streamXml(bytes, {
    close({ name, attributes, line, text }, parents) {
      if (parents.length === 1 && name === 'Trade') lines.push(lineOf(attributes.id ?? '', line, elements))
      if (parents.length === 1) elements = new Map()
      else if (text) {
        const path = [...parents.slice(2).map((one) => one.name), name].join('/')
        append(elements, path, text)
      }
    },
  })
  const section = { title: 'Portfolio', headings: FIELDS.map((field) => TRADE_FIELDS[field]), lines }
  return { sections: [section], remarks: [], texts: [], broker: ORE, delimiter: ',' }
}
