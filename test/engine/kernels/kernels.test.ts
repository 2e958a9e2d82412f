import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { call } from '../../../src-engine/kernels/calls.ts'
import { Workspace } from '../../../src-engine/kernels/workspace.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { normalCdf } from '../../../src-engine/numerics/normal.ts'
import { atRank, correlation, moments } from '../../../src-engine/numerics/statistics.ts'
import { nodeLevels } from '../../../src-engine/ohmc/basis.ts'
import { layoutFor } from '../../../src-engine/ohmc/layout.ts'
import { LeastSquares } from '../../../src-engine/ohmc/least-squares.ts'
import { Holdings, StateGrid } from '../../../src-engine/ohmc/state-grid.ts'
import { rowOf, VectorValue } from '../../../src-engine/ohmc/vector-value.ts'
import { OPERATIONS } from '../../../src-engine/products/path-value.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { Simulator } from '../../../src-engine/simulation/simulator.ts'
import { expectNear } from '../../support/checks.ts'
import { bestOfPut, constantVol, marketOf, SPX, SX5E } from '../../support/jobs.ts'
import { cubics, garchPath, philox, regress, tensor, tents } from './specification.ts'

const jobOn = (market, settings = {}) => parseJob({ market, product: bestOfPut(100, 20), settings })

describe('simulation', () => {
  it("uses Philox4x32-10, by its authors' known answers", () => {
    expect(philox([0, 0, 0, 0], [0, 0])).toEqual([0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8])
    expect(philox([0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344], [0xa4093822, 0x299f31d0])).toEqual([
      0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1,
    ])
  })

  it('follows its specification, for any path simulated by itself', () => {
    const { market } = jobOn(marketOf([SPX, { ...SX5E, startVol: 0.4 }], -0.6))
    const pathIds = [0, 7, 123_456, 9_999_999]
    rebuildPaths(market, { seed: 0xfffffff0, stream: 'validation', pathIds }, 300).forEach((path, i) => {
      garchPath(market, { seed: 0xfffffff0, stream: 1, path: pathIds[i] }, 300).forEach((spots, m) =>
        spots.forEach((spot, step) => expectNear(path[m][step] / spot, 1, 2e-5)),
      )
    })
  })

  it('draws normal noise, correlated between assets only', () => {
    const paths = 500_000
    const market = { ...jobOn(marketOf([constantVol(1, 0.5), constantVol(1, 0.5)], 0.3)).market, stepsPerYear: 1 }
    const [, first, second] = Workspace.use({ paths }, (space) =>
      Array.from(new Simulator(space, market, { seed: 1, stream: 'fitting' }).walk(2), ({ spots }) =>
        spots.map((row) => Float64Array.from(row, Math.log)),
      ),
    )
    const error = 4 / Math.sqrt(paths)
    const shape = moments(first[0])
    expectNear(shape.mean, 0, error)
    expectNear(shape.stdDev, 1, error)
    expectNear(shape.kurtosis, 3, error * Math.sqrt(24))
    const expectedBeyond = 2 * paths * normalCdf(-3.5)
    expectNear(first[1].filter((x) => Math.abs(x) > 3.5).length, expectedBeyond, 4 * Math.sqrt(expectedBeyond))
    expectNear(correlation(first[0], first[1]), 0.3, error)
    expectNear(
      correlation(
        first[0],
        second[0].map((x, i) => x - first[0][i]),
      ),
      0,
      error,
    )
    expectNear(correlation(first[0].subarray(1), first[0].subarray(0, -1)), 0, error)
  })
})

describe('regression', () => {
  it.each([
    ['linear', 4, tents],
    ['hermite', 3, cubics],
  ])('on the %s basis places knots at quantiles, and agrees with dense least squares', (basis, nodes, functionsAt) => {
    const paths = 12_001 // with no smoothing, the corner cells need enough paths
    const job = jobOn(marketOf([SPX, SX5E], 0.2), { paths, nodes, basis, state: 'spot' })
    const layout = layoutFor(job)
    Workspace.use({ paths }, (space) => {
      const simulator = new Simulator(space, job.market, { seed: 1, stream: 'fitting' })
      const kept = Array.from(simulator.walk(20), ({ spots }) => spots.map((row) => space.floats(row)))
      const [before, after] = [kept[5], kept[20]]
      const grid = new StateGrid(space, job, layout, space.row())
      const factors = [grid.live, ...after.map((row, m) => space.floats(row.map((x, i) => x - before[m][i])))]
      const fit = new LeastSquares(
        space,
        grid,
        layout.axes,
        factors.map((row) => ({ row, smoothing: 0, shrinkage: 0 })),
      )
      const target = space.floats(after[0].map((x, i) => Math.max(0, 1 - Math.min(x, after[1][i]))))
      const [allKnots, levels] = [space.floats(2 * nodes), space.doubles(nodeLevels(nodes, 'equal-probability'))]
      const { value, hedges } = new Holdings(space, 2, 0)
      space.runInParallel([
        [...grid.locate({ step: 5, levels: before }, allKnots, [levels, levels]), ...fit.factorise()],
      ])
      space.run(fit.solve([], target, { value, hedges, table: space.table([value, ...hedges]) }))

      const knots = [0, 1].map((axis) => [...allKnots.subarray(axis * nodes, (axis + 1) * nodes)])
      const sorted = before[0].slice(0, paths).sort()
      knots[0].forEach((knot, node) => expectNear(knot, atRank(sorted, levels[node] * (paths - 1)), 5e-4))

      const expected = regress(
        range(paths).map((i) => tensor(knots.map((own, axis) => functionsAt(own, before[axis][i])))),
        range(paths).map((i) => factors.map((row) => row[i])),
        [...target.subarray(0, paths)],
      )
      expected.forEach((row, i) =>
        row.forEach((x, f) => expectNear([value, ...hedges][f][i], x, 1e-4 * Math.max(1, Math.abs(x)))),
      )
    })
  })
})

describe('rows', () => {
  it('combines, multiplies and takes logarithms', () => {
    Workspace.use({ paths: 48 }, (space) => {
      const x = space.floats(range(48).map((i) => 10 ** (i / 2 - 12)))
      const [logs, mixed] = space.rows(2)
      space.run([
        call('logarithm', logs, x),
        call('combine', mixed, 2, logs, -3, space.row(1)),
        call('addProduct', mixed, logs, 0.5, logs, 1),
      ])
      x.forEach((value, i) => {
        const log = Math.log(value)
        expectNear(logs[i], log, 4e-6)
        expectNear(mixed[i], 2 * log - 3 + log * (0.5 * log + 1), 2e-4)
      })
    })
  })

  it.each(Object.keys(OPERATIONS))('computes %s on a row as on a single path', (operation) => {
    Workspace.use({ paths: 5000 }, (space) => {
      const [x, y] = [7, 11].map((period) => space.floats(range(5008).map((i) => 0.25 + (i % period) / 2)))
      const [byRow, byConstant] = [new VectorValue(space, y), 1.75].map((other) =>
        rowOf(new VectorValue(space, x)[operation](other)),
      )
      space.flush()
      for (const i of [...range(77), 2048, 4999]) {
        expectNear(byRow[i], OPERATIONS[operation](x[i], y[i]), 1e-6)
        expectNear(byConstant[i], OPERATIONS[operation](x[i], 1.75), 1e-6)
      }
    })
  })

  it("keeps a row's lowest values and its sum", () => {
    Workspace.use({ paths: 1003 }, (space) => {
      const row = space.floats(range(1008).map((i) => Math.sin(i * i)))
      const [sums, values, paths] = [space.doubles(1), space.floats(9), space.integers(9)]
      space.run([call('keepLowest', row, space.slicePaths, 9, sums, values, paths)])
      const live = row.slice(0, 1003)
      expect(values.slice().sort()).toEqual(live.slice().sort().subarray(0, 9))
      expect(Float32Array.from(paths, (path) => row[path])).toEqual(values.slice())
      expectNear(sums[0], sum(live), 1e-3)
    })
  })
})
