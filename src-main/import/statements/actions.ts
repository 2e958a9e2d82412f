// What a line of a statement does, from the words that brokers use for it.
import { readSide } from '../trades/deal.ts'
import type { Row } from '../trades/row.ts'

export type Removal = 'expiry' | 'assignment' | 'exercise'

export interface Action {
  kind: 'fill' | Removal | 'split' | 'transfer' | 'cash'
  /** 1 for a purchase and −1 for a sale. If it is undefined, the quantity has the sign. */
  sign?: 1 | -1
  effect?: 'open' | 'close'
  /** Set if the line reverses an earlier fill, whose side its words may name. */
  isCancellation?: boolean
  /** The broker's own words. */
  words: string
}

/** A cell often goes on to name the security, so each pattern is tried on its start, and the first to match decides. */
const KINDS: [RegExp, Action['kind']][] = [
  [/^(\w+ ){0,3}?splits?\b|^distribution\b(?! spin)/i, 'split'],
  [/^(options? )?expir|^oexp$|^removal of option due to expir/i, 'expiry'],
  [/^(cash settled |options? |removal of option due to )?assign|^oasgn$/i, 'assignment'],
  [/^(exchange or |cash settled |options? |removal of option due to )?exercis|^oexcs$/i, 'exercise'],
  [
    /^(reinvest(ment| shares)|trade|exchtrade|booktrade|fracshare|dvptrade|trd|fill|execution|futures? settlement)\b/i,
    'fill',
  ],
  [/^(stock|share) (div|plan)|^(cash )?(merger|liquidation|tender)/i, 'transfer'],
  [
    /^money movement|^mark to market|^(cash|forex|fx)\b|^([\w-]+ ){0,4}?(div|dividend|interest|fees?|tax|deposit|withdrawal|gain|lieu)\b/i,
    'cash',
  ],
  [
    /^([\w-]+ ){0,3}?(transfer|journal|acat|symbol change|name change|merge|spin|redemption|conversion|receive|deliver|acquisition)/i,
    'transfer',
  ],
]

const CANCELLATION = /^(buy|sell) (cancel|\(ca\.?\))|^cancel(?:l?ed)? (buy|sell)/i
/** Interactive Brokers' codes, as in "A;C". */
const CODED_REMOVALS: [RegExp, Removal][] = [
  [/(^|;)Ep(;|$)/, 'expiry'],
  [/(^|;)(A|GEA)(;|$)/, 'assignment'],
  [/(^|;)[AM]?Ex(;|$)/, 'exercise'],
]

function kindOf(text: string): Action['kind'] | undefined {
  return readSide(text) || CANCELLATION.test(text) ? 'fill' : KINDS.find(([pattern]) => pattern.test(text))?.[1]
}

export const isActionWord = (text: string): boolean => kindOf(text) !== undefined

/** tastytrade's older files say why an option was removed only in the description. */
export const removalIn = (row: Row): string => /^removal of option due to \w+/i.exec(row.text('description'))?.[0] ?? ''

/** Some files give the side only as the first word of the description. */
export const sideIn = (row: Row): string => /^(bought|sold)(?= [+-]?\d)/i.exec(row.text('description'))?.[0] ?? ''

function effectOf(texts: string[], codes: string): Action['effect'] {
  const words = texts.map((text) => text.slice(0, 40).replaceAll('_', ' ')).join('|')
  const opens = /to open|opening|\b[bs]to\b|(^|\|)o(pen)?$/i.test(words) || /(^|;)O(;|$)/.test(codes)
  const closes = /to close|closing|\b[bs]tc\b|(^|\|)c(lose)?$/i.test(words) || /(^|;)C(;|$)/.test(codes)
  return opens === closes ? undefined : opens ? 'open' : 'close'
}

/**
 * `typeWords` is the Type column's text if it names no kind of instrument. Returns undefined if the line has words for its
 * action, and none of them is known.
 */
export function readAction(row: Row, typeWords: string): Action | undefined {
  const [event, category] = [row.name('event'), row.name('category') || typeWords]
  const side = row.name('side') || (event ? '' : sideIn(row))
  const codes = row.text('codes')
  // tastytrade's daily settlement of a future has a quantity, and only its category shows that it moves money.
  const texts = (/^money movement/i.test(category) ? [category] : [event, side, category]).filter(Boolean)
  const kinds = texts.map(kindOf)
  const removal = removalIn(row) ? kindOf(removalIn(row)) : CODED_REMOVALS.find(([pattern]) => pattern.test(codes))?.[1]
  const kind = removal ?? (texts.length > 0 ? kinds.find(Boolean) : 'fill')
  if (!kind || (side && kind === 'fill' && !kinds[texts.indexOf(side)])) return undefined

  const cancelled = texts.map((text) => CANCELLATION.exec(text)).find(Boolean)
  const named = cancelled ? readSide(cancelled[1] ?? cancelled[3]) : [side, event, category].map(readSide).find(Boolean)
  return {
    kind,
    sign: cancelled ? (-named! as 1 | -1) : named,
    effect: effectOf([...texts, row.text('openClose')], codes),
    isCancellation: Boolean(cancelled),
    words: /^money movement/i.test(category) ? event || category : (texts[0] ?? ''),
  }
}

const FILLED = /^(filled|executed|completed?|done|confirmed|settled|booked|matched|verified|new|active|live|ok)\b/i
const NOT_FILLED =
  /cancel|reject|expired|working|pending|queued|replaced|void|bust|deleted|wait|trigger|inactive|submitted|terminated|matured|^closed/i

/** Whether an order or a deal stands. "Open" is an unfilled order in a list of orders, and a live trade in any other. */
export function standingOf(row: Row, isOrder: boolean): 'stands' | 'part' | 'void' {
  const standing = row.read('status', 'a known status, such as Filled or Cancelled', (text) => {
    if (/part/i.test(text)) return 'part'
    if (NOT_FILLED.test(text) || /^(un|not )filled/i.test(text)) return 'void'
    if (/^(open|new|active|live)\b/i.test(text)) return isOrder ? 'void' : 'stands'
    return FILLED.test(text) ? 'stands' : undefined
  })
  return standing ?? 'stands'
}
