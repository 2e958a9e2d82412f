// A file of an unknown kind is refused as what it is.
import { gzipSync, strToU8, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { read } from '../../support/files.ts'

const PRICES = 'Date,Close\n2025-01-14,50\n2025-01-15,51\n'
const TABLE = '<table>\n<tr><td> 2025-01-14 </td><td> 50 </td></tr>\n</table>'

it.each([
  ['a PDF', `%PDF-1.7\n${PRICES}`],
  ['JSON', '[\n["2025-01-14", 50],\n["2025-01-15", 51]\n]'],
  ['JSON', '\ufeff{"date": "2025-01-14", "close": 50}'],
  ['an HTML page', `<!DOCTYPE html>\n<html>${TABLE}</html>`],
  ['an HTML page', iconv.encode(TABLE, 'utf-16le', { addBOM: true })],
  ['an OFX or QFX statement', 'OFXHEADER:100\nDATA:OFXSGML\n\n<OFX>\n<DTPOSTED>20250114'],
  ['a log of FIX messages', '20250114-14:30:00 : 8=FIX.4.4\x019=65\x0135=8\x0131=50\x01'],
  ['a zip archive that holds prices.csv', zipSync({ 'prices.csv': strToU8(PRICES) })],
  ['an OpenDocument file', zipSync({ 'content.xml': strToU8('<a/>') })],
  ['a gzip archive', gzipSync(strToU8(PRICES))],
  ['a PNG image', Buffer.from('89504e470d0a1a0a0000', 'hex')],
  ['a JPEG image', Buffer.from('ffd8ffe00010', 'hex')],
  ['an SQLite database', 'SQLite format 3\0'],
])('refuses %s by name', (name, contents) =>
  expect(read(contents, {}, 'export.xls')).rejects.toThrow(`The file is ${name}`),
)

describe('a table of dates and numbers', () => {
  const dated = (header, ...lines) => [header, ...lines.map((line, i) => `2025-01-${13 + i},${line}`)].join('\n')

  it.each([
    ['a cash ledger', dated('Trade Date,Type,Event,Amount', 'Trade,Buy 10 @ 50,-500', 'Cash amount,Deposit,1000')],
    ['a bank statement', dated('Date,Details,Paid out,Paid in', 'Rent,900,', 'Salary,,3000')],
    ['a bank statement', 'Buchungstag;Verwendungszweck;Betrag\n13.01.2025;Miete;-900,00'],
    ['a cash ledger or a bank statement', dated('', '-900,RENT JANUARY', '3000,ACME PAYROLL')],
    ['an account’s balance history', dated('Date,Ending Balance (USD)', 1000, 1010)],
    ['an account’s balance history', dated('Date,Net Liquidation Value', 1000, 1010)],
    ['an account’s P&L history', dated('Date,NAV,Daily P&L', '1000,5', '1010,10')],
    ['an account’s balance history', dated('Date,Equity', 1000, 1010)],
    ['an account’s statement', dated('Account,U123\nDate,Value', 1000, 1010)],
    ['a bank statement or a cash ledger', dated('Date,Type,Amount,Balance', 'Dividend,100,100', 'Dividend,50,150')],
    ['a list of payments', dated('Date,Amount', -100, 500)],
    ['a list of invoices', dated('Date,Invoice No.,Total', '1001,250', '1002,300')],
    ['a list of returns, profits or payments', dated('Date,Desk A', 120, -80, 45, -10, 60)],
  ])('is refused as %s', (kind, text) =>
    expect(read(text)).rejects.toThrow(`The file seems to be ${kind}, and not a price`),
  )

  it('is read as prices if the user says so', async () => {
    expect((await read(dated('Date,Balance', 1000, 1010), { kind: 'prices' })).series[0].closes).toEqual([1000, 1010])
  })

  it.each([
    dated('Date,Close,Amount,Type', '50,9000,EQ', '51,8000,EQ'),
    dated('Date,PNL,ASML,CASH', '50,700,70', '51,710,71'),
    dated('Date,Equity,Credit', '50,100', '51,101'),
    dated('Date,Title,Value', 'Deposit facility,50', 'Deposit facility,51'),
    dated('Date,NAV,Shares outstanding', '50,1000', '51,1000'),
  ])('is still a price history: %j', async (text) => expect((await read(text)).series[0].closes).toEqual([50, 51]))
})
