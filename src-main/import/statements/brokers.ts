// Recognises a broker by its headings and titles. The reader is the same for all: this settles only what a file cannot say.
import { plain } from '../cells/headings.ts'

export const IBKR = 'Interactive Brokers'
export const THINKORSWIM = 'thinkorswim'
export const TASTYTRADE = 'tastytrade'
export const SCHWAB = 'Schwab'
export const FIDELITY = 'Fidelity'
export const ORE = 'ORE'

/** For each broker, sets of headings that only its files have together. */
const HEADINGS: Record<string, string[]> = {
  [IBKR]: [
    ...['datadiscriminator', 'tprice', 'ibcommission', 'currencyprimary', 'conid', 'levelofdetail', 'clientaccountid'],
    'assetcategory symbol',
  ],
  [THINKORSWIM]: ['poseffect', 'timeplaced exp', 'exectime exp', 'optioncode exp', 'instrument qty days'],
  [TASTYTRADE]: [
    ...['averageprice value instrumenttype', 'transactioncode transactionsubcode', 'subtype instrumenttype'],
    'expdate strikeprice callput',
  ],
  [SCHWAB]: ['feescomm', 'reinvest costbasis', 'mktval qty'],
  [FIDELITY]: ['rundate action', 'symbolcusip', 'costbasistotal currentvalue', 'lastpricechange currentvalue'],
}

const TITLES: Record<string, RegExp> = {
  [THINKORSWIM]: /^(account|position) statement for /i,
  [SCHWAB]: /^(positions|transactions) +for (account|all.accounts|custaccs)/i,
}

export function brokerOf(headings: string[], texts: string[]): string | undefined {
  const has = new Set(headings.map(plain))
  return (
    Object.keys(TITLES).find((broker) => texts.some((text) => TITLES[broker].test(text))) ??
    Object.keys(HEADINGS).find((broker) => HEADINGS[broker].some((set) => set.split(' ').every((one) => has.has(one))))
  )
}

/** Interactive Brokers lets each user choose, and the others always write the month first. */
export const writesMonthFirst = (broker?: string): boolean => Boolean(broker) && broker !== IBKR

/** Other brokers write a commission as a positive amount, or vary, and pay no rebates. */
export const signsCommissions = (broker?: string): boolean => broker === IBKR

/** These list the latest line first, and give no time of day. */
export const listsLatestFirst = (broker?: string): boolean => broker === SCHWAB || broker === FIDELITY

/** thinkorswim is a platform of Schwab, so their files can be of one account. */
export const firmOf = (broker?: string): string | undefined => (broker === THINKORSWIM ? SCHWAB : broker)
