import { describe, expect, it } from 'vitest'
import { expectNear } from '../../support/checks.ts'
import { SX5E } from '../../support/jobs.ts'
import { labOn } from '../../support/lab.ts'

describe('a basket’s report', () => {
  it('takes each volatility from a chain if there is one, and implies the correlation', async () => {
    const lab = await labOn((book) => book.trades.save({ ...book.trades.get(2), hedgeEverySteps: 21 }, 2))
    const { names, vol, implied, warnings } = await lab.basket({ id: 2, indexAssetId: 1 })
    const [us, euro] = [0.18, names[1].vol]
    expectNear(euro, SX5E.vol, 0.003)
    expect(names.map(({ isImplied }) => isImplied)).toEqual([true, false])
    expectNear(vol, Math.sqrt(us ** 2 + euro ** 2 + us * euro) / 2, 1e-4)
    expectNear(implied.correlation, (3 * us ** 2 - euro ** 2) / (2 * us * euro), 1e-3)
    expect(warnings).toEqual([
      { code: 'model-volatility-used', message: expect.stringContaining('EURO has no option chain') },
    ])
    await expect(lab.basket({ id: 2, indexAssetId: 2 })).rejects.toThrow('Enter the index’s volatility instead')
    await expect(lab.basket({ id: 1 })).rejects.toThrow('Trade 1 is not a basket option')
  })
})
