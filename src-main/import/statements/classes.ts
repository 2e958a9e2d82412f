// The words that brokers use for a kind of instrument.
import { memoize } from '../../../src-engine/numerics/memoize.ts'

/** Each class is an instrument's kind, or the name of a kind that is not modelled. */
const CLASSES: [RegExp, string][] = [
  [/^(fs?fop|fop|futures? ?options?|options? on futures?)$/, 'future option'],
  [
    /^((equity|index|stock|etf|listed|equity and index) )?(options?|opt)$|^(calls?|puts?|[cp]|vanilla|european|american)$/,
    'option',
  ],
  [/^(futures?|fut)$/, 'future'],
  [
    /^(equit(y|ies)|stocks?|stk|shares?|etfs?|etn|adr|reit|spot|aktie|(common|preferred) stocks?|(mutual )?funds?)$|^(etfs &|stocks -|exchange traded)/,
    'share',
  ],
  [/^(forex|fx|currency|fxcfd)$/, 'currency'],
  [/^(core account|cash and |cash &|money market|sweep)/, 'money'],
  [/bond|bill|fixed income|treasur|^cds?$|^notes?$/, 'bond'],
  [/^(war|iopt)$|warrant|structured/, 'warrant'],
  [/^cfds?$/, 'CFD'],
  [/crypto/, 'cryptocurrency'],
  [/^(cmdty|commodit|metals)/, 'commodity'],
]

export const classOf = memoize((text: string): string | undefined => {
  const words = text
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(/ - held with.*/, '')
  return CLASSES.find(([pattern]) => pattern.test(words))?.[1]
})

/** Fidelity's Type column says how a position is financed. */
export const isAccountType = (text: string): boolean => /^(margin|cash|short|shares|financing|\d)$/i.test(text)
