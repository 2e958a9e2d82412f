import type { BookMarket } from '../../src-main/domain/asset.ts'
import { RATE_BASES } from '../../src-main/domain/import.ts'

/** The label of each choice for reading a file. */
export const ANSWERS: Record<string, Record<string, string>> = {
  kind: {
    prices: 'Price histories',
    dividends: 'Dividends',
    splits: 'Splits',
    chain: 'Option chain',
    curve: 'Curve',
    trades: 'Trades and hedges',
  },
  dateOrder: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' },
  decimal: { point: 'Decimal point', comma: 'Decimal comma' },
  unit: { percent: 'Rates in percent', decimal: 'Rates as decimals' },
  rates: RATE_BASES,
  zeros: { price: 'A price', missing: 'A missing price' },
  statement: { fills: 'Fills', positions: 'Positions' },
  pricesPer: { unit: 'One unit', contract: 'A whole contract' },
  restated: { yes: 'Restated', no: 'As traded' },
}

const COMMON_CURRENCIES =
  'USD EUR GBP GBp JPY CHF CAD AUD NZD HKD SGD CNY KRW TWD INR SEK NOK DKK PLN CZK HUF TRY ILS ZAR MXN BRL'.split(' ')

/** The currencies that the book uses: its own, and those of its assets. */
export const usedCurrencies = ({ settings, assets }: BookMarket): string[] => [
  settings.currency,
  ...assets.flatMap(({ kind, name, currency }) => (kind === 'currency' ? name : (currency ?? []))),
]

/** The currencies that a preview offers: the book's, then the common ones. */
export const currencyChoices = (book: BookMarket, others: string[] = []): string[] => [
  ...new Set([...usedCurrencies(book), ...others, ...COMMON_CURRENCIES]),
]
