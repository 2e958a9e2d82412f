import { z } from 'zod'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { volatility } from '../../../src-engine/models/parameters.ts'
import { decimal } from '../../../src-engine/numerics/decimal.ts'
import type { Sensitivity } from '../../../src-engine/overlay/basket.ts'
import type { SingleNameHedge } from '../../../src-engine/overlay/single-name-hedge.ts'
import { BOOK_ARGUMENT, param, TRADE_ARGUMENT } from '../../command-line/parameters.ts'
import { id } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export const basketInput = z
  .strictObject({
    id,
    /** The basket's own implied volatility, or the asset whose chain gives it. */
    indexVol: volatility.optional(),
    indexAssetId: id.optional(),
    /** The standard deviation of each name's volatility, as a share of that volatility. */
    volDoubt: decimal(0, 1).default(0.33),
    /** The standard deviation of the correlation. */
    correlationDoubt: decimal(0, 1).default(0.33),
  })
  .refine(({ indexVol, indexAssetId }) => !indexVol || !indexAssetId, {
    path: ['indexVol'],
    error: 'cannot be given together with an index',
  })

/** Values and standard deviations are for one option, in `currency`. */
export interface BasketReport {
  currency: string
  vol: number
  /** The option's value by Black's formula at `vol`. */
  value: number
  /** The average correlation between the basket's names. */
  correlation: number
  names: { name: string; weight: number; vol: number; isImplied: boolean; sensitivity: Sensitivity }[]
  toVols: Sensitivity
  toCorrelation: Sensitivity
  /** The correlation that the index's volatility implies, if that volatility was given. */
  implied?: { indexVol: number; correlation: number }
  singleNames: SingleNameHedge
  warnings: Warning[]
}

export const basket = defineAnalysis({
  calls: { 'lab.basket': { input: basketInput, work: 'basket' } },
  commands: {
    basket: {
      description: 'print a basket option’s exposure to volatility and correlation',
      args: { book: BOOK_ARGUMENT, trade: TRADE_ARGUMENT },
      flags: {
        index: param.text('asset', 'the asset whose chain gives the basket’s implied volatility'),
        indexVol: param.number('vol', 'the basket’s implied volatility, instead of --index'),
        volDoubt: param.number(
          'share',
          'the standard deviation of each name’s volatility, as a share of it; 0.33 if left out',
        ),
        correlationDoubt: param.number('std-dev', 'the standard deviation of the correlation; 0.33 if left out'),
      },
      writesTables: true,
    },
  },
})
