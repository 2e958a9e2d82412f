// One made-up month of one account, as each broker writes it. It buys 300 XYZ at 50, sells 10 March puts at 2.50 and buys 4
// back at 1.50. It is assigned 2 puts struck at 52.50, which it sold at 3.00, and 5 calls that cost 0.20 expire.
import { describe, expect, it } from 'vitest'
import { undoChange } from '../../../src-main/book/audit.ts'
import { renderSheets } from '../../../src-main/export/sheets.ts'
import { tradeSheet } from '../../../src-main/export/trade-sheet.ts'
import { inspect, statementBook, statementFile } from '../../support/statements.ts'

const OPEN = [
  { underlying: 'XYZ', right: null, quantity: 500, averagePrice: 51 },
  { underlying: 'XYZ', right: 'put', strike: 50, expiry: '2025-03-21', quantity: -600, averagePrice: 2.5 },
]
const REALIZED = 400 * (2.5 - 1.5) + 200 * 3 - 500 * 0.2
const FEES = 1 + 6.5 + 1.3 + 3.25 + 2.6

/** Each broker's files of fills and of positions, and whether it lists the Treasury note. */
const BROKERS = [
  ['ibkr-activity.csv', 'ibkr-activity.csv', true],
  ['ibkr-flex-trades.csv', 'ibkr-flex-positions.csv', true],
  ['ibkr-flex-trades.xml', 'ibkr-flex-positions.xml', true],
  ['schwab-transactions.csv', 'schwab-positions.csv', true],
  ['thinkorswim-statement.csv', 'thinkorswim-positions.csv', false],
  ['fidelity-history.csv', 'fidelity-positions.csv', true],
  ['tastytrade-history.csv', 'tastytrade-positions.csv', false],
]

describe.each(BROKERS)('%s and %s', (fillsName, positionsName, hasBond) => {
  const [fills, positions] = [fillsName, positionsName].map(statementFile)
  const asPositions = fillsName === positionsName ? { statement: 'positions' } : {}
  const bonds = hasBond ? [{ kind: 'bond', quantity: 10_000 }] : []

  it('give the month’s positions, P&L and fees from the fills, and then agree', async () => {
    const { add, list, book } = await statementBook()
    const { codes } = await add(fills)
    expect(codes).not.toContain('cash-differs')
    expect(list()).toMatchObject({ positions: OPEN, unmodelled: bonds })
    expect(list().realizedPnl.amount).toBeCloseTo(REALIZED, 9)
    expect(list().fees.amount).toBeCloseTo(FEES, 9)
    expect((await add(fills)).changes).toBe(0)
    const { changes, reconciliation } = await add(positions, asPositions)
    expect([changes, reconciliation.map(({ status }) => status)]).toEqual([0, ['agrees', 'agrees']])
    expect(list({ byAccount: true })).toMatchObject({ positions: OPEN, unmodelled: bonds })
    expect(book.assets.all().map(({ name }) => name)).toEqual(['XYZ'])
  })

  it('give the same book if the positions come first, and each import can be undone', async () => {
    const { add, list, book } = await statementBook()
    const first = await add(positions, asPositions)
    expect(list()).toMatchObject({ positions: OPEN, unmodelled: bonds })
    const second = await add(fills)
    expect(list({ byAccount: true })).toMatchObject({ positions: OPEN, unmodelled: bonds })
    expect(list().realizedPnl.amount).toBeCloseTo(REALIZED, 9)
    undoChange(book, second.importId, 'import')
    expect(list()).toMatchObject({ positions: OPEN, realizedPnl: { amount: 0 } })
    undoChange(book, first.importId, 'import')
    expect(list()).toMatchObject({ positions: [], unmodelled: [] })
  })

  it.each([fillsName, positionsName])('account for every line of %s once', async (name) => {
    const text = statementFile(name)
    const { trades, hedges, events, positions: closing, skipped } = await inspect(text)
    const listed = [...trades, ...hedges, ...events, ...closing, ...skipped]
      .map(({ line }) => line)
      .sort((a, b) => a - b)
    // Every line with a figure in a cell or an attribute of its own, apart from the one that opens a Flex statement.
    const withFigures = text
      .split('\n')
      .flatMap((line, i) => (/(,"?|=")[-+$(]*\.?\d[\d.,]*\)?("|,|$)/.test(line) && !/^<Flex/.test(line) ? i + 1 : []))
    expect(listed).toEqual(expect.arrayContaining(withFigures))
    expect(new Set(listed).size).toBe(listed.length)
  })
})

it('knows an activity statement’s fills again in a Flex query, in either format', async () => {
  const { add, held } = await statementBook()
  await add(statementFile('ibkr-activity.csv').replace(/^Trades,Data,Trade.*\n/gm, ''))
  const { changes, codes } = await add(statementFile('ibkr-flex-trades.xml'))
  expect([changes, codes.includes('fills-regrouped')]).toEqual([0, true])
  expect((await add(statementFile('ibkr-flex-trades.csv'))).changes).toBe(0)
  expect(held()).toEqual({ XYZ: 500, 'XYZ 50 put': -600 })
})

it.each([
  ['XML on one line', 'ibkr-flex-trades.xml', (text) => text.replaceAll('\n', '')],
  [
    'an empty line between an order and its executions',
    'ibkr-activity.csv',
    (text) => text.replace(/(?=Trades,Data,Trade)/, '\n'),
  ],
  ['a section in capitals', 'ibkr-activity.csv', (text) => text.replace('Trades,Header', 'TRADES,HEADER')],
  [
    'a total of every column',
    'ibkr-flex-trades.csv',
    (text) => `${text}Total,,,,,605,325,121501110,,,,222751207,,10794,306.7`,
  ],
])('reads the same fills with %s', async (_, name, change) => {
  const quantities = async (text) => {
    const { trades, hedges, events } = await inspect(text)
    return [...trades, ...hedges, ...events].map(({ quantity }) => quantity)
  }
  expect(await quantities(change(statementFile(name)))).toEqual(await quantities(statementFile(name)))
})

it('knows Schwab’s files and thinkorswim’s for one account', async () => {
  const { add, list } = await statementBook()
  for (const name of ['schwab-positions.csv', 'schwab-transactions.csv', 'thinkorswim-statement.csv'])
    await add(statementFile(name))
  expect(list({ byAccount: true })).toMatchObject({
    positions: OPEN,
    realizedPnl: { amount: expect.closeTo(REALIZED, 9) },
  })
})

it('keeps two brokers’ accounts apart', async () => {
  const { add, held } = await statementBook()
  await add(statementFile('schwab-transactions.csv'))
  await add(statementFile('tastytrade-history.csv'))
  await add(statementFile('tastytrade-positions.csv').replace(/\n.*OPTION.*/, ''))
  expect([held(), held({ account: '5WT00001' })]).toEqual([{ XYZ: 1000, 'XYZ 50 put': -600 }, { XYZ: 500 }])
})

it('exports accounts, fees and closing rows, so that a copy of the book knows the fills', async () => {
  const [{ add, book }, copy] = [await statementBook(), await statementBook()]
  await add(statementFile('ibkr-flex-trades.csv'))
  await add(
    statementFile('ibkr-flex-positions.csv').replace(
      '"-6","1.8","-1080","2.5","-1500"',
      '"-2","1.8","-360","2.5","-500"',
    ),
  )
  await copy.add(await renderSheets([tradeSheet(book)], 'csv'))
  expect(book.trades.all().at(-1)).toMatchObject({ quantity: 400, tradedPrice: 1.8, closes: expect.any(Number) })
  expect([copy.book.trades.all(), copy.book.hedges.all()]).toEqual([book.trades.all(), book.hedges.all()])
  expect((await copy.add(statementFile('ibkr-flex-trades.csv'))).changes).toBe(0)
})

describe('an ORE portfolio', () => {
  const option = (id, quantity, more = '') => `<Trade id="${id}"><TradeType>EquityOption</TradeType>
    <Envelope><CounterParty>A &amp; B</CounterParty></Envelope>
    <EquityOptionData><OptionData><LongShort>Short</LongShort><OptionType>Put</OptionType><Style>American</Style>${more}
    <Settlement>Cash</Settlement><ExerciseDates><ExerciseDate>20250321</ExerciseDate></ExerciseDates></OptionData>
    <Underlying><Type>Equity</Type><Name>XYZ</Name></Underlying><Currency>USD</Currency><Strike>1.125</Strike>
    <Quantity>${quantity}</Quantity></EquityOptionData></Trade>`
  const premium = '<Premiums><Premium><Amount>250</Amount><Currency>USD</Currency></Premium></Premiums>'
  const swap = '<Trade id="S1"><TradeType>EquitySwap</TradeType></Trade>'
  const portfolio = (...trades) => `<?xml version="1.0"?>\n<Portfolio>\n${trades.join('\n')}\n</Portfolio>`

  it('books its equity options in units, names the rest, and follows its later versions', async () => {
    const { add, book, list } = await statementBook()
    await add(portfolio(option('A', 100, premium), option('B', 50), swap))
    expect(book.trades.all()[0]).toMatchObject({
      ...{ side: 'seller', quantity: 100, tradedPrice: 2.5, expiry: '2025-03-21', counterparty: 'A & B' },
      terms: { kind: 'american', right: 'put', strike: 1.125 },
    })
    expect(list().unmodelled).toMatchObject([{ name: 'S1', kind: 'equity swap' }])
    const { reconciliation } = await add(portfolio(option('A', 70), option('C', 5)))
    expect(reconciliation.map(({ status }) => status)).toEqual(['differs', 'new', 'gone'])
    expect(list()).toMatchObject({ positions: [{ quantity: -75 }], unmodelled: [] })
  })

  it.each([
    ['<!DOCTYPE Portfolio [<!ENTITY a "b">]>\n<Portfolio><Trade id="&a;"/></Portfolio>', 'has a document type'],
    [portfolio(option('A', '&many;')), 'the XML is damaged'],
    [portfolio(option('A', 100)).slice(0, -20), 'damaged or cut short'],
    [
      portfolio('<Trade id="A"><TradeType>EquityOption</TradeType></Trade>'),
      'Line 3: the ORE equity option A has no Quantity',
    ],
    ['<?xml version="1.0"?>\n<FpML version="5"><trade/></FpML>', 'XML of an unknown kind, whose root is <FpML>'],
  ])('is refused: %#', (text, message) => expect(inspect(text)).rejects.toThrow(message))
})
