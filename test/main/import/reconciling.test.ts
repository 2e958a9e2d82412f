import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { auditTrail, undoChange } from '../../../src-main/book/audit.ts'
import { bookView } from '../../../src-main/book/blotter.ts'
import { closeTrade } from '../../../src-main/book/closing.ts'
import { recordExercise } from '../../../src-main/book/exercise.ts'
import { statementBook } from '../../support/statements.ts'

const PUT = 'XYZ250321P00050000'
const fills = (...lines) =>
  ['Trade date,Action,Symbol,Quantity,Price,Trade ID', ...lines.map((line) => `2025-01-${line}`)].join('\n')
const positions = (day, ...lines) =>
  ['Date,Symbol,Position,Avg Price', ...lines.map((line) => `2025-01-${day},${line}`)].join('\n')
const statuses = ({ reconciliation }) =>
  reconciliation.map(({ status, inBook, inStatement, price }) => [status, inBook, inStatement, price])

describe('fills', () => {
  it('that are alike count once for each line, and are told apart by their times and ids', async () => {
    const { add, held } = await statementBook()
    const line = `13,Sell,${PUT},5,2.5,`
    await add(fills(line, line))
    expect(await add(fills(line, line, line), { fileName: 'later.csv' })).toMatchObject({
      changes: 1,
      codes: expect.arrayContaining(['fills-alike']),
    })
    await add(fills('13 10:00:00,Buy,XYZ,100,50,'))
    await add(fills('13 10:00:00,Buy,XYZ,100,50,', '13 14:00:00,Buy,XYZ,100,50,'))
    await add(fills('14,Buy,XYZ,7,50,A1'))
    await add(fills('14,Buy,XYZ,7,50,A2'))
    expect(held()).toEqual({ XYZ: 214, 'XYZ 50 put': -1500 })
  })

  it('are corrected by a line with their id, unless it is on another instrument', async () => {
    const { add, held } = await statementBook()
    await add(fills('13,Buy,XYZ,100,50,1'))
    expect((await add(fills('13,Buy,XYZ,120,50,1'))).effects[0].changes).toEqual([
      '1: 100 at 50 on 2025-01-13 → 120 at 50 on 2025-01-13',
    ])
    await add(fills('13,Buy,ABC,5,20,1'))
    await add(fills('14,Buy,XYZ,1,50,1'))
    expect(held()).toEqual({ ABC: 5, XYZ: 121 })
  })

  it('give the same book from any overlapping files, in any order and with positions among them', async () => {
    const fill = fc.record({
      day: fc.integer({ min: 13, max: 17 }),
      symbol: fc.constantFrom('XYZ', PUT),
      size: fc.constantFrom(-2, -1, 1, 3),
      price: fc.constantFrom(2, 3),
    })
    const days = fc.array(fc.tuple(fc.integer({ min: 13, max: 17 }), fc.integer({ min: 13, max: 17 }), fc.boolean()), {
      maxLength: 5,
    })
    const property = fc.asyncProperty(fc.array(fill, { minLength: 1, maxLength: 10 }), days, async (dealt, files) => {
      const { add, held, list } = await statementBook()
      const net = (symbol, last) =>
        dealt.filter((one) => one.symbol === symbol && one.day <= last).reduce((total, { size }) => total + size, 0)
      for (const [first, last, isPositions] of [...files, [13, 17, false]]) {
        const lines = isPositions
          ? ['XYZ', PUT].filter((symbol) => net(symbol, last)).map((symbol) => `${symbol},${net(symbol, last)},2.5`)
          : dealt
              .filter(({ day }) => day >= first && day <= last)
              .map(
                ({ day, symbol, size, price }) =>
                  `${day},${size < 0 ? 'Sell' : 'Buy'},${symbol},${Math.abs(size)},${price},`,
              )
        if (lines.length > 0) await add(isPositions ? positions(last, ...lines) : fills(...lines))
      }
      expect({ XYZ: 0, 'XYZ 50 put': 0, ...held() }).toEqual({ XYZ: net('XYZ', 17), 'XYZ 50 put': 100 * net(PUT, 17) })
      // What was realized, less the cost of what is open, is the cash of the fills alone: no adjustment is left.
      const { positions: open, realizedPnl } = list()
      const cash = -dealt.reduce(
        (total, { symbol, size, price }) => total + size * price * (symbol === PUT ? 100 : 1),
        0,
      )
      expect(open.reduce((total, one) => total - one.quantity * one.averagePrice, realizedPnl.amount)).toBeCloseTo(
        cash,
        6,
      )
    })
    await fc.assert(property, { seed: 1, numRuns: 40 })
  })

  it('deliver an assignment’s shares once, whether or not a file lists them', async () => {
    const { add, held } = await statementBook()
    const options = [`13,Sell to Open,${PUT},5,2.5,`, `15,Assigned,${PUT},2,,`]
    expect((await add(fills(...options))).codes).toContain('delivery-added')
    expect((await add(fills(...options, '15,Buy,XYZ,200,50,'))).changes).toBe(0)
    expect(held()).toEqual({ XYZ: 200, 'XYZ 50 put': -300 })
  })

  it.each([[[`13,Sell,${PUT},5,2.5,`]], [[`13,Sell,${PUT},2,2.5,`, `14,Sell,${PUT},3,2.6,`]]])(
    'agree with an assignment that was recorded by hand, and then replace it: %#',
    async (sales) => {
      const { add, held, book } = await statementBook()
      await add(fills(...sales))
      await add('Date,Close\n2025-01-13,50\n2025-01-14,48\n2025-01-15,45')
      recordExercise(book, { id: 1, date: '2025-01-15', quantity: 200 })
      const { reconciliation } = await add(positions(15, 'XYZ,200,50', `${PUT},-3,2.5`))
      expect(reconciliation.map(({ status }) => status)).toEqual(['agrees', 'agrees'])
      await add(fills(...sales, `15,Assigned,${PUT},2,,`, '15,Buy,XYZ,200,50,'))
      expect(held()).toEqual({ XYZ: 200, 'XYZ 50 put': -300 })
      expect((await add(fills(...sales))).changes).toBe(0)
    },
  )

  const [sale, assignment, shares] = [
    `13,Sell,XYZ250117P00050000,2,3,`,
    '17,Assigned,XYZ250117P00050000,2,,',
    '20,Buy,XYZ,200,50,',
  ]
  it.each([
    ['the sale comes last', [assignment, shares], [sale]],
    ['the shares come in the next file', [sale, assignment], [shares]],
    ['the assignment is not listed', [sale, shares]],
  ])('hold an assignment’s shares once if %s', async (_, ...files) => {
    const { add, list } = await statementBook()
    for (const lines of [...files, ...files]) await add(fills(...lines))
    await add('Date,Close\n2025-01-13,50\n2025-01-17,45\n2025-01-21,44')
    expect(list()).toMatchObject({ positions: [{ quantity: 200, averagePrice: 50 }], realizedPnl: { amount: 600 } })
  })

  it('replace a closing that was booked by hand', async () => {
    const { add, list, book } = await statementBook()
    await add(fills(`13,Sell,${PUT},10,2.5,`))
    closeTrade(book, { id: 1, price: 1.5 })
    await add(fills(`17,Buy,${PUT},6,1.5,`, `17,Buy,${PUT},4,1.75,`))
    expect(list()).toMatchObject({ positions: [], realizedPnl: { amount: 600 + 300 } })
  })

  it('of one day at Schwab count from the last line, and a cash merger is a sale', async () => {
    const { add, list } = await statementBook()
    const day = [
      'Buy,XYZ,100,52,,',
      'Sell,XYZ,100,51,,',
      'Buy,XYZ,100,50,,',
      'Cash Merger,ABC,,,,250',
      'Cash Merger Adj,ABC,-10,,,',
      'Buy,ABC,10,20,,',
    ]
    await add(
      ['Date,Action,Symbol,Quantity,Price,Fees & Comm,Amount', ...day.map((line) => `01/13/2025,${line}`)].join('\n'),
    )
    expect(list()).toMatchObject({ positions: [{ quantity: 100, averagePrice: 52 }], realizedPnl: { amount: 150 } })
  })

  it('keep a share’s listings in two currencies apart', async () => {
    const { add, held } = await statementBook()
    const file = (...lines) => ['TradeDate,Symbol,Quantity,TradePrice,CurrencyPrimary', ...lines].join('\n')
    await add(file('20250113,XYZ,10,50,USD', '20250113,XYZ,3,70,CAD'))
    await add(file('20250114,XYZ,4,71,CAD'))
    expect(held()).toEqual({ XYZ: 10, 'XYZ CAD': 7 })
  })

  it('cannot be undone while a later import lists them too', async () => {
    const { add, book } = await statementBook()
    await add(fills('13,Buy,XYZ,100,50,'))
    await add(fills('13,Buy,XYZ,100,50,', '14,Buy,XYZ,50,51,'))
    expect(() => undoChange(book, 1, 'import')).toThrow('cannot be undone before import 2')
  })

  it('settle an index option at the cash that the statement gives', async () => {
    const { add, list } = await statementBook()
    const put = 'SPXW  250117P06000000'
    await add(
      `Date,Sub Type,Symbol,Quantity,Price,Amount\n2025-01-13,Sell to Open,${put},1,40,4000\n2025-01-17,Assignment,${put},1,,0\n2025-01-17,Cash Settled Assignment,${put},1,,-334`,
    )
    expect(list()).toMatchObject({ positions: [], realizedPnl: { amount: expect.closeTo(4000 - 334, 9) } })
  })
})

describe('positions', () => {
  it('are set beside the book, booked only when accepted, and undone whole', async () => {
    const { add, held, list, book } = await statementBook()
    await add(positions(13, `${PUT},-10,2.5`, 'XYZ,300,50', 'ABC,40,20'))
    const tuesday = positions(14, `${PUT},-15,2.7`, 'XYZ,300,50', 'DEF,5,9')
    expect(statuses(await add(tuesday, { commit: false }))).toEqual([
      ['differs', -1000, -1500, 3.1],
      ['agrees', 300, 300, null],
      ['new', 0, 5, 9],
      ['gone', 40, 0, 20],
    ])
    const monday = { ABC: 40, XYZ: 300, 'XYZ 50 put': -1000 }
    expect([held(), book.assets.named('DEF')]).toEqual([monday, undefined])
    const { importId } = await add(tuesday)
    expect(held()).toEqual({ DEF: 5, XYZ: 300, 'XYZ 50 put': -1500 })
    expect(list().positions.at(-1).averagePrice).toBeCloseTo(2.7, 9)
    expect(auditTrail(book).map(({ kind, id }) => [kind, id])).toEqual([
      ['import', 2],
      ['import', 1],
    ])
    expect(auditTrail(book, 2)).toMatchObject([{ kind: 'import', id: 2 }])
    expect(() => undoChange(book, 1, 'import')).toThrow('cannot be undone before import 2')
    undoChange(book, importId, 'import')
    expect(held()).toEqual(monday)
  })

  it('leave alone the unlisted trades, the hedges booked by hand and the other accounts', async () => {
    const { add, held } = await statementBook()
    await add(
      'Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike\neuropean,Sell,7,2,2025-01-13,2025-03-21,ABC,put,9\nhedge,Sell,3,9,2025-01-13,,ABC,,',
    )
    await add(positions(13, 'DEF,5,9'), { account: 'Other' })
    await add(positions(13, 'XYZ,300,50'))
    expect((await add(positions(14, 'GHI,1,5'))).codes).toContain('not-reconciled')
    expect(held()).toEqual({ ABC: -3, 'ABC 9 put': -7, DEF: 5, GHI: 1 })
  })

  it.each([
    ['before', true],
    ['after', false],
  ])('count a put’s shares once, if the close that settles it comes %s the statement', async (_, isBefore) => {
    const { add, held } = await statementBook()
    const closes = 'Date,Close\n2025-01-13,50\n2025-01-16,46\n2025-01-17,45\n2025-01-21,44'
    await add(positions(13, 'XYZ250117P00050000,-10,2.5'))
    if (isBefore) await add(closes)
    const [[status]] = statuses(await add(positions(21, 'XYZ,1000,50')))
    await add(closes)
    expect([status, held()]).toEqual([isBefore ? 'agrees' : 'new', { XYZ: 1000 }])
  })

  it('keep the later statement’s average when an earlier one arrives, and say that the capital leaves out shares', async () => {
    const { add, list, book } = await statementBook()
    await add(positions(14, 'XYZ,500,51'))
    await add(positions(13, 'XYZ,300,50'))
    expect(list().positions).toMatchObject([{ quantity: 500, averagePrice: expect.closeTo(51, 9) }])
    expect(bookView(book).warnings.map(({ code }) => code)).toContain('holdings-outside-capital')
    await add(positions(15, 'XYZ,0,0'))
    expect(list().positions).toEqual([])
  })

  it('are asked about if the file could be fills, and repeats the book', async () => {
    const { add, held } = await statementBook()
    const file = (day) => `Date,Symbol,Quantity,Price\n2025-01-${day},XYZ,300,50`
    await add(file(13))
    await expect(add(file(14))).rejects.toMatchObject({ about: 'statement' })
    await add(file(14), { statement: 'positions' })
    expect(held()).toEqual({ XYZ: 300 })
    await add(file(15), { statement: 'fills' })
    expect(held()).toEqual({ XYZ: 600 })
  })

  it('know the options that release 0.1.0 imported', async () => {
    const { add, held } = await statementBook()
    await add(
      `Reference,Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike\n${PUT} 2025-01-13,european,Sell,1000,2.5,2025-01-13,2025-03-21,XYZ,put,50`,
    )
    expect((await add(fills(`13,Sell,${PUT},10,2.5,`))).changes).toBe(0)
    expect(statuses(await add(positions(14, `${PUT},-4,2.5`)))).toEqual([['differs', -1000, -400, 2.5]])
    expect(held()).toEqual({ 'XYZ 50 put': -400 })
  })
})

describe('a split', () => {
  const before = ['13,Buy,XYZ,100,200,', '13,Sell to Open,XYZ250321P00190000,2,8,']
  const after = { XYZ: 400, 'XYZ 47.5 put': -800 }
  const activity = `Corporate Actions,Header,Asset Category,Currency,Report Date,Date/Time,Description,Quantity,Proceeds,Value,Code
Corporate Actions,Data,Stocks,USD,2025-01-15,"2025-01-14, 20:25:00","XYZ(US0000000000) Split 4 for 1 (XYZ, XYZ CORP, US0000000000)",300,0,0,`

  it.each([
    ['the added shares', fills(...before, '15,Stock Split,XYZ,300,,', '15,Options Frwd Split,XYZ250321P00047500,-6,,')],
    ['the old and the new shares', fills(...before, '15,Forward Split,XYZ,400,,', '15,Forward Split,XYZ,-100,,')],
    ['a line that came before the purchase', fills('15,Stock Split,XYZ,300,,'), fills(...before)],
    ['old shares under their CUSIP', fills(...before, '15,Stock Split,XYZ,400,,', '15,Stock Split,98765A101,-100,,')],
    ['its ratio', fills(...before), activity],
  ])('is recorded once from %s, and restates the positions', async (_, ...files) => {
    const { add, held, book } = await statementBook()
    for (const file of [...files, ...files]) await add(file)
    expect(held()).toEqual(after)
    await add('Date,Close,Stock Splits\n2025-01-13,50,0\n2025-01-14,51,0\n2025-01-15,50.5,4')
    expect([held(), book.splits.records()]).toMatchObject([after, [{ exDate: '2025-01-15', ratio: 4 }]])
    await add(fills('16,Buy to Close,XYZ250321P00047500,8,1,'))
    expect(held()).toEqual({ XYZ: 400 })
  })

  it('between two statements of positions is asked about', async () => {
    const { add, held } = await statementBook()
    await add(positions(14, 'XYZ,100,200', 'XYZ250321P00190000,-2,8'))
    const next = positions(15, 'XYZ,400,50', 'XYZ250321P00047500,-8,2')
    await expect(add(next)).rejects.toMatchObject({ about: 'split', answers: ['2025-01-15=4:1', 'none'] })
    expect(statuses(await add(next, { split: '2025-01-15=4:1' })).map(([status]) => status)).toEqual([
      'agrees',
      'agrees',
    ])
    expect(held()).toEqual(after)
  })

  it('moves an option to its adjusted root, where its later fills close it', async () => {
    const { add, list, book } = await statementBook()
    const file = `Date,Sub Type,Action,Symbol,Quantity,Price
2025-01-13,Sell to Open,SELL_TO_OPEN,XYZ   250321P00003000,6,1
2025-01-15,Reverse Split,BUY_TO_CLOSE,XYZ   250321P00003000,6,1
2025-01-15,Reverse Split,SELL_TO_OPEN,XYZ1  250321P00003000,6,1
2025-01-15,Reverse Split,SELL_TO_CLOSE,XYZ,800,
2025-01-15,Reverse Split,BUY_TO_OPEN,XYZ,100,
2025-01-16,Buy to Close,BUY_TO_CLOSE,XYZ1  250321P00003000,6,0.4`
    await add(file)
    expect((await add(file)).changes).toBe(0)
    expect([list(), book.splits.records()]).toMatchObject([
      { positions: [], realizedPnl: { amount: 360 } },
      [{ ratio: 0.125 }],
    ])
  })
})
