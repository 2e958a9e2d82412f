// Reads option chains from loose files, for the commands that can work without a book.
import { z } from 'zod'
import { InputError } from '../../src-engine/base/input.ts'
import { warningIf, withSubject } from '../../src-engine/base/warnings.ts'
import { curveSchema } from '../../src-engine/market/curve.ts'
import { assetSchema } from '../../src-engine/market/market.ts'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import type { ChainDividends } from '../../src-engine/volatility/american-forward.ts'
import { impliedDividendYield } from '../../src-engine/volatility/expiries.ts'
import type { Chain } from '../../src-engine/volatility/quote.ts'
import { Calendar } from '../domain/calendar.ts'
import type { Reading } from '../domain/import.ts'
import type { OptionStyle } from '../domain/listed-contracts.ts'
import type { BookSettings } from '../domain/settings.ts'
import { adjustedRootWarnings, chainExpiries, rootsOf, standardChain, styleOfOptions } from '../market-data/chains.ts'
import { checkFlags } from './check-flags.ts'
import { about } from './files.ts'
import { readChains } from './reading.ts'

export interface ChainFlags extends Reading {
  rate?: number
  dividendYield?: number
  style?: OptionStyle
}

/** A lower implied yield is within the quotes' noise. */
const NOTABLE_YIELD = 0.002

/**
 * Returns the standard contracts of the files' chains up to `--date`, oldest first, with the expiries and the dividend yield of the last. Calls and
 * puts may come in separate files.
 */
export async function readChainFiles(paths: string[], flags: ChainFlags) {
  const shape = { rate: curveSchema.shape.rate, dividendYield: assetSchema.shape.dividendYield.unwrap().optional() }
  const { rate, dividendYield } = checkFlags(z.object(shape), flags)
  const files = await Promise.all(paths.map((path) => readChains(path, flags)))
  const all = groupsOf(
    files.flatMap(({ chains }) => chains),
    ({ date }) => date,
  )
    .map((parts): Chain => ({
      date: parts[0].date,
      spot: parts.find(({ spot }) => spot)?.spot ?? null,
      quotes: parts.flatMap(({ quotes }) => quotes),
    }))
    .sort((a, b) => a.date.localeCompare(b.date))
  const chains = all.filter(({ date }) => date <= (flags.date ?? date))
  if (flags.date && chains.at(-1)?.date !== flags.date)
    throw InputError.at(
      '--date',
      `there is no chain of ${flags.date}; they run from ${all[0].date} to ${all.at(-1)!.date}`,
    )

  const curve = rate === undefined ? null : { rate }
  const settings: Pick<BookSettings, 'calendar' | 'holidays' | 'curve'> = { calendar: 'nyse', holidays: [], curve }
  const last = chains.at(-1)!
  const adjusted = about(paths.join(', '), () => adjustedRootWarnings(last))
  const name = files.find((file) => file.name)?.name ?? ''
  const style = styleOfOptions({ name, optionStyle: flags.style }, rootsOf(last))

  const expiriesOn = (dividends?: ChainDividends) => chainExpiries(last, new Calendar(settings), curve, dividends)
  let american: ChainDividends | undefined =
    style === 'american' ? { yield: dividendYield ?? 'implied', cash: [] } : undefined
  // With no spot to imply a yield from, the forwards' own slope gives it.
  if (american?.yield === 'implied' && !last.spot)
    american = { yield: impliedDividendYield(expiriesOn(american)) ?? 0, cash: [] }
  const live = expiriesOn(american)

  const warnings = [
    ...files.flatMap((file, i) =>
      file.warnings.map((warning) => (files.length > 1 ? withSubject(paths[i], warning) : warning)),
    ),
    ...adjusted,
    ...warningIf(
      american && !flags.style,
      'style-assumed',
      'The chain is not of a known index, so its options are taken as American. If they are not, give --style european.',
    ),
    ...warningIf(
      american && (dividendYield ?? impliedDividendYield(live) ?? 1) > NOTABLE_YIELD,
      'dividends-as-yield',
      'Early exercise is valued on a dividend yield, which understates the premium of a call before an ex-date. A book takes cash dividends.',
    ),
  ]
  return {
    chains: chains.map((chain) => standardChain(chain)),
    settings,
    live,
    american,
    dividendYield: dividendYield ?? impliedDividendYield(live),
    warnings,
  }
}
