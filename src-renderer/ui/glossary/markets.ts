export const marketsGlossary = {
  settlement:
    'Foreign: paid in the asset’s currency. Quanto: paid in another currency at a fixed rate of 1. Composite: the asset is converted at each day’s rate, and the strike is in the currency of payment.',
  tradeCurrency:
    'The currency of the trade’s price and payments. Capital and totals are converted to the book’s currency at today’s exchange rate.',
  assetCurrency: 'The currency of the asset’s prices. GBp is pence, a hundredth of GBP.',
  assetCalendar:
    'The days on which the asset trades. A trade on several markets steps on every day on which any of them is open.',
  dividendSource:
    'Where future dividends come from: those entered here, a projection of the record, or the forwards of the latest option chain.',
  dailyCorrelation: 'The correlation of same-day returns. It is too low for assets that close at different hours.',
  multiDayCorrelation: 'The correlation of returns over several days, which different closing hours do not lower.',
  exchangeRate: 'The amount of the book’s currency that buys one unit of this currency.',
  fxShock:
    'The return of every foreign currency against the book’s: −10% takes the euro from 1.10 to 0.99 dollars. The move of the spots leaves exchange rates alone.',
  currencyHedge:
    'The foreign money that our side holds, when its foreign shares are funded by a loan in their own currency.',
  settlesOn:
    'The price that settles the option at expiry. SPX settles on the opening prices of its expiry day, and SPXW on the close.',
  delivery:
    'Cash: the option pays its intrinsic value. Physical: the underlying changes hands at the strike, and joins the holding on record.',
  settlementPrice:
    'The price that the exchange publishes to settle expiring contracts. It replaces that day’s open or close for them.',
  earlyExercisePremium:
    'What the right to exercise or call early adds to the cost, compared with the same contract held to expiry.',
  exerciseBoundary: 'The spot on each date at which exercising is worth as much as holding on.',
  exerciseValue: 'What one unit pays if it is exercised or called today.',
  continuationValue: 'The average hedging cost of one unit if it is not exercised or called today.',
  exerciseProbability: 'The share of real-world paths on which the contract is exercised or called before expiry.',
  delivered: 'The units received or given up through physically settled options. They are part of the holding.',
  hedgeDividends:
    'The dividends, or a currency’s interest, that the holding on record has earned so far. A short holding pays them.',
  hedgeFunding:
    'The interest on the holding on record so far, at its currency’s curve plus the asset’s funding spread.',
}
