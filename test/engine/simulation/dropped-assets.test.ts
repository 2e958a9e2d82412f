import { expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { Workspace } from '../../../src-engine/kernels/workspace.ts'
import { Simulator } from '../../../src-engine/simulation/simulator.ts'
import { MODELS } from '../../support/benchmark-jobs.ts'
import { bestOfPut, marketOf, SPX } from '../../support/jobs.ts'

const { GARAM, Heston, 'filtered historical': resampled } = MODELS

it.each([
  ['of mixed models', [Heston, resampled, GARAM, SPX, Heston, GARAM]],
  ['resampled together', [resampled, resampled, resampled]],
])('gives an asset the same paths when other assets, %s, stop being simulated', (_, models) => {
  const product = { ...bestOfPut(100, 12), strikes: models.map(() => 100) }
  const { market } = parseJob({ market: marketOf(models, 0.3), product })
  const lastSpots = (m, wantedUntil) =>
    Workspace.use({ paths: 50 }, (space) => {
      const walk = new Simulator(space, market, { seed: 1, stream: 'book' }).walk(12, wantedUntil)
      return space.unpadded([...walk].at(-1).spots[m]).slice()
    })
  for (const m of models.keys()) {
    const wantedUntil = models.map((_, n) => (n === m ? 12 : n))
    expect(lastSpots(m, wantedUntil)).toEqual(lastSpots(m))
  }
})
