// Chains with a line for each exchange, and chains whose expiries are in group rows.
import { describe, expect, it } from 'vitest'
import { FORMS, read } from '../../support/files.ts'

const quotesIn = ({ series }) =>
  series.flatMap(({ name, chains }) =>
    chains.flatMap(({ date, quotes }) =>
      quotes.map(({ expiry, right, strike, bid, ask }) => `${name} ${date} ${expiry} ${right} ${strike} ${bid}/${ask}`),
    ),
  )
const messageOf = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted)?.message

describe('a line for each exchange', () => {
  const cboe = (...lines) =>
    ['XYZ (XYZ CORP),50.00,+0.10,', 'Jan 15 2025 @ 14:35 ET,', 'Calls,Bid,Ask,Puts,Bid,Ask,', ...lines].join('\n')
  const line = (suffix, call, put) => `25 Mar 50 (XYZ2521C50${suffix}),${call},25 Mar 50 (XYZ2521O50${suffix}),${put},`
  const [E, Y] = [line('-E', '2.41,2.55', '2.15,2.31'), line('-Y', '1.50,2.52', '2.18,0')]

  it('gives the composite quote, wherever its line is', async () => {
    const file = await read(cboe(E, line('', '2.40,2.50', '2.20,2.30'), Y))
    expect(quotesIn(file)).toEqual([
      'XYZ 2025-01-15 2025-03-21 call 50 2.4/2.5',
      'XYZ 2025-01-15 2025-03-21 put 50 2.2/2.3',
    ])
    expect(file.warnings).toEqual([
      { code: 'skipped-exchange-quotes', message: expect.stringMatching(/2 lines.*line 4/) },
    ])
  })

  it('gives the best bid and offer if there is no composite, and takes 0 for no offer', async () => {
    const file = await read(cboe(E, Y))
    expect(quotesIn(file)).toEqual([
      'XYZ 2025-01-15 2025-03-21 call 50 2.41/2.52',
      'XYZ 2025-01-15 2025-03-21 put 50 2.18/2.31',
    ])
    expect(messageOf(file, 'merged-exchange-quotes')).toContain('2 lines')
  })

  it('reads an Exchange column, where an exchange’s later line replaces its earlier one', async () => {
    const lines = ['50,NBBO,2.4,2.5', '50,ISE,2.3,2.6', '55,ISE,1.3,1.35', '55,BOX,1.1,1.4', '55,ISE,1.2,1.5']
    const text = [
      'Date,Root,Expiry,Type,Strike,Exchange,Bid,Ask',
      ...lines.map((one) => `2025-01-15,XYZ,2025-03-21,C,${one}`),
    ]
    expect(quotesIn(await read(text.join('\n')))).toEqual([
      'XYZ 2025-01-15 2025-03-21 call 50 2.4/2.5',
      'XYZ 2025-01-15 2025-03-21 call 55 1.2/1.4',
    ])
  })
})

describe('expiries in group rows', () => {
  const HEADINGS = ['Ticker', 'Strike', 'Bid', 'Ask']
  const [MARCH, APRIL] = ['21-Mar-25 (65d); CSize 100; R 4.30; IFwd 5010.00', '17-Apr-25 (92d); CSize 100']
  const EXPECTED = [
    'IDX 2025-01-15 2025-03-21 call 5005 120.5/123.5',
    'IDX 2025-01-15 2025-03-21 put 5010 110/112',
    'IDX 2025-01-15 2025-04-17 call 5100 90/92',
  ]

  it.each(['plain', 'a workbook', 'German numbers and dates'])(
    'reads calls beside puts, with cut tickers, as %s',
    async (form) => {
      const rows = [
        ['Calls', '', '', '', 'Puts'],
        [...HEADINGS, ...HEADINGS],
        [MARCH, '', '', '', MARCH],
        ['IDX 3/21/25 C500', 5005, 120.5, 123.5, 'IDX 3/21/25 P501', 5010, 110, 112],
        [APRIL],
        ['IDX 4 C5100', 5100, 90, 92],
      ]
      const file = await read(await FORMS[form](rows))
      expect(quotesIn(file)).toEqual(EXPECTED)
      expect(file.warnings).toEqual([
        { code: 'inferred-quote-date', message: expect.stringContaining('days to expiry') },
      ])
    },
  )

  it.each([
    `Strike,Ticker,Bid,Ask\n${MARCH},,,\n5005,IDX 3 C5005,120.5,123.5\n5010,IDX 3 P5010,110,112\n${APRIL},,,\n5100,IDX 4 C5100,90,92`,
    'Jan 15 2025\nStrike,Bid,Ask\nCalls\n2025-03-21\n5005,120.5,123.5\n2025-04-17\n5100,90,92\nPuts\n2025-03-21\n5010,110,112',
    'As of 2025-01-15\nExpiry: 21 Mar 2025\nType,Strike,Bid,Ask\nC,5005,120.5,123.5\nP,5010,110,112\nExpiry: 17 Apr 2025\nType,Strike,Bid,Ask\nC,5100,90,92',
  ])('reads %j', async (text) => expect(quotesIn(await read(text, {}, 'IDX.csv'))).toEqual(EXPECTED))

  it('does not let an expiry run on past a group row that cannot be read', async () => {
    const file = await read(
      `Strike,Ticker,Bid,Ask\n${MARCH}\n5005,IDX 3 C5005,120.5,123.5\nApr-25 (92d)\n5100,IDX 4 C5100,90,92`,
    )
    expect(quotesIn(file)).toEqual(EXPECTED.slice(0, 1))
    expect(messageOf(file, 'skipped-unreadable-quotes')).toContain('line 5')
  })

  it('dates the quotes by the days to expiry, if a title’s date does not fit them', async () => {
    const file = await read(`Created 2017-06-22\nStrike,Ticker,Bid,Ask\n${MARCH}\n5005,IDX 3 C5005,120.5,123.5`)
    expect([file.asOf, messageOf(file, 'inferred-quote-date')]).toEqual(['2025-01-15', expect.stringContaining('2017')])
  })

  it('does not take the date of the quotes for an expiry', () =>
    expect(read('Jan 15 2025\nType,Strike,Bid,Ask\nC,50,1,2')).rejects.toThrow('a column for Expiry'))
})

it('names a chain’s error cells, and keeps what the line still says', async () => {
  const lines = ['XYZ,50,#N/A N/A,2.5', 'XYZ,#REF!,1,2', '#NAME?,60,1,2'].map((one) => `2025-01-15,2025-03-21,C,${one}`)
  const file = await read(['Date,Expiry,Type,Underlying,Strike,Bid,Ask', ...lines].join('\n'))
  expect(quotesIn(file)).toEqual(['XYZ 2025-01-15 2025-03-21 call 50 null/2.5'])
  expect(messageOf(file, 'skipped-error-cells')).toMatch(/#N\/A N\/A in cell F2.*#REF! in cell E3.*#NAME\? in cell D4/)
})
