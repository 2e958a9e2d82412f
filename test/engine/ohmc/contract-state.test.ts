import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { discountAtStep } from '../../../src-engine/market/carry.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { products } from '../../../src-engine/products/index.ts'
import { applyFixings } from '../../../src-engine/products/lifecycle.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { TERMS } from '../../support/benchmark-jobs.ts'
import { expectNear, seeded } from '../../support/checks.ts'
import { constantVol, marketOf } from '../../support/jobs.ts'

// Fixings do not say when an issuer calls, so exercise.test.ts checks the callable note.
const PATH_DEPENDENT = Object.keys(products).filter((kind) => products[kind].follow && !products[kind].exercise)

it.each(PATH_DEPENDENT)('the kernels give a simulated %s the payments and end date that its fixings give', (kind) => {
  const assets = range(products[kind].underlyings === 'one' ? 1 : 2).map(() => constantVol(1, 0.05))
  const terms = { ...TERMS[kind](assets.length), ...(kind === 'autocallable' && { observeEverySteps: 7 }) }
  const job = parseJob({
    market: marketOf(assets, 0.5),
    product: { kind, ...terms, tenorSteps: 30 },
    settings: { paths: 1000, hedgeEverySteps: 10 },
  })
  const { paid, endsAt } = fitPolicy(job)
  rebuildPaths(job.market, { seed: 1, stream: 'fitting', pathIds: range(100) }, 30).forEach((fixings, path) => {
    const { payments, endedAt } = applyFixings(job.product, fixings, 252)
    expectNear(paid[path], sum(payments.map(({ step, amount }) => amount * discountAtStep(job.market, step))), 1e-3)
    expect(endsAt[path]).toBe(endedAt)
  })
  expect(new Set(paid.subarray(0, 100)).size).toBeGreaterThan(5)
})

it("a cliquet's payments and state are those of its windows, for any look-back and roll", async () => {
  const closes = fc.array(fc.double({ min: 50, max: 150, noNaN: true }), { minLength: 1, maxLength: 21 })
  const [strike, lowerStrike, tenorSteps] = [0.95, 0.6, 20]
  const steps = fc.integer({ min: 1, max: 9 })
  const property = fc.property(closes, steps, steps, (spots, lookbackSteps, rollSteps) => {
    const terms = { lookbackSteps, rollSteps, strike, lowerStrike, notional: 1, knockOut: false, runningPremium: 0 }
    const { payments, variables } = applyFixings({ kind: 'cliquet', tenorSteps, ...terms }, [spots], 252)
    const today = spots.length - 1
    const firsts = range(Math.min(today, tenorSteps - lookbackSteps) + 1).filter((step) => step % rollSteps === 0)
    const ratios = firsts
      .filter((step) => step + lookbackSteps <= today)
      .map((k) => spots[k + lookbackSteps] / spots[k])
    const open = firsts.filter((step) => step + lookbackSteps > today).map((step) => spots[step])
    const owed = sum(ratios.map((ratio) => Math.max(0, strike - Math.max(ratio, lowerStrike))))
    expectNear(sum(payments.map(({ amount }) => amount)), owed, 1e-12)
    expectNear(variables['Spot over window high'], open.length ? spots[today] / Math.max(...open) : 1, 1e-12)
    expectNear(variables['Next window under high'], open.length ? 1 - open[0] / Math.max(...open) : 0, 1e-12)
  })
  await fc.assert(property, seeded(300))
})
