// Reads how a line was dealt: its side, account, fees and origin.
import { originSchema, type Origin } from '../../domain/deal.ts'
import type { HedgeDraft } from '../../domain/hedges.ts'
import { joinList, splitList, type Row } from './row.ts'

const SELL =
  /^(s|ss|sl|sale|sld|sto|stc|short( sale| sell)?|write|verkauf|vente|venta|売り?|卖出?)$|^(we |you )?(sell|sold)/i
const BUY = /^(b|bot|bto|btc|long|cover|purchase|kauf|achat|compra|買い?|买入?)$|^(we |you )?(buy|bought)/i

/** 1 for a purchase, and −1 for a sale. */
export const readSide = (text: string): 1 | -1 | undefined => (SELL.test(text) ? -1 : BUY.test(text) ? 1 : undefined)

const ABSENT = '-'

/** An origin in one cell of an export, as "fill | Schwab | - | 10:05:00". */
export const writeOrigin = ({ event, broker, fillId, time }: Origin): string =>
  joinList([event, broker, fillId, time].map((part) => part ?? ABSENT))

function readOrigin(text: string): Origin | undefined {
  const parts = splitList(text).map((part, i) => [['event', 'broker', 'fillId', 'time'][i], part])
  return originSchema.safeParse(Object.fromEntries(parts.filter(([, part]) => part !== ABSENT))).data
}

/** Another program's Origin column means something else, and is ignored. */
export function readDeal(row: Row): Pick<HedgeDraft, 'account' | 'fees' | 'origin'> {
  const [account, origin] = [row.name('account'), readOrigin(row.text('origin'))]
  const fees = (row.number('fees') ?? 0) + Math.abs(row.number('commission') ?? 0)
  return { ...(account && { account }), ...(fees && { fees }), ...(origin && { origin }) }
}
