import { expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { study } from '../../../src-engine/valuation/study.ts'
import { bestOfPut, marketOf, SPX, SX5E } from '../../support/jobs.ts'

it("shows a best-of put's seller losing where the assets disperse", () => {
  const job = parseJob({
    market: marketOf([SPX, SX5E], 0.465),
    product: bestOfPut(95, 63),
    settings: { paths: 20_000 },
  })
  const { seller, buyer, byConfidence, result } = study(job).study
  const { scatter, histogram, landmarks } = seller
  expect(buyer.scatter.best.at(-1)).toMatchObject({ path: scatter.worst[0].path, pnl: -scatter.worst[0].pnl })
  const dispersion = (points) => sum(points.map((point) => point.dispersion)) / points.length
  expect(dispersion(scatter.worst)).toBeGreaterThan(1.3 * dispersion(scatter.typical))
  expect(histogram.below + histogram.above + sum(histogram.bins.map((bin) => bin.count))).toBe(20_000)
  expect(landmarks.map((point) => point.pnl)).toEqual(landmarks.map((point) => point.pnl).sort((a, b) => a - b))
  expect(byConfidence.find((row) => row.confidence === 0.999).sellerBound).toBe(result.sellerBound)
})
