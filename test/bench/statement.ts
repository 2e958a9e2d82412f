// Made-up statements of a year's fills in 800 options and 50 shares, in three formats.
import { range } from '../../src-engine/numerics/arrays.ts'
import { addWeekdays } from '../../src-main/domain/dates.ts'

const fillsOf = (count) =>
  range(count).map((i) => {
    const name = `S${String.fromCharCode(65 + (i % 5), 65 + (Math.floor(i / 5) % 10))}`
    const option = i % 11 > 1 && {
      expiry: ['250321', '250620'][i % 3 ? 0 : 1],
      right: 'CP'[i % 7 > 3 ? 0 : 1],
      strike: 45 + 5 * ((i % 13) % 4),
    }
    const [quantity, price, multiplier] = [(i % 17) - 8 || 9, 1 + (i % 890) / 100, option ? 100 : 1]
    return {
      ...{ id: 1e6 + i, name, option, quantity, price, multiplier },
      symbol: option ? `${name.padEnd(6)}${option.expiry}${option.right}000${option.strike}000` : name,
      date: addWeekdays('2024-01-02', Math.floor((250 * i) / count)),
      time: new Date(36e6 + 53_000 * (i % 400)).toISOString().slice(11, 19),
      proceeds: (-quantity * price * multiplier).toFixed(2),
    }
  })

/** A Flex query with every field has about 45 more attributes than Hurdle reads. */
const UNREAD = range(45)
  .map((i) => `unreadField${i}="0"`)
  .join(' ')

export function statementsOf(count) {
  const fills = fillsOf(count)
  const lines = (write) => fills.map(write).join('\n')
  return {
    'an activity statement': `Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Proceeds,Comm/Fee,Code
${lines((one) => `Trades,Data,Order,${one.option ? 'Equity and Index Options' : 'Stocks'},USD,${one.symbol},"${one.date}, ${one.time}",${one.quantity},${one.price},${one.proceeds},-1,O`)}`,
    'Flex XML': `<FlexQueryResponse><FlexStatements><FlexStatement accountId="U1"><Trades>
${lines((one) => `<Trade currency="USD" assetCategory="${one.option ? 'OPT' : 'STK'}" symbol="${one.symbol}" underlyingSymbol="${one.name}" multiplier="${one.multiplier}" tradeID="${one.id}" dateTime="${one.date};${one.time}" quantity="${one.quantity}" tradePrice="${one.price}" proceeds="${one.proceeds}" ibCommission="-1" buySell="${one.quantity < 0 ? 'SELL' : 'BUY'}" ${UNREAD} />`)}
</Trades></FlexStatement></FlexStatements></FlexQueryResponse>`,
    'a plain table': `Symbol,Side,Quantity,Price,Trade date
${lines((one) => `${one.symbol},${one.quantity < 0 ? 'Sell' : 'Buy'},${Math.abs(one.quantity)},${one.price},${one.date}`)}`,
  }
}
