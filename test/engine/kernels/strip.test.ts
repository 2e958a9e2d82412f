import { Matrix, solve } from 'ml-matrix'
import { expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { addressesOf, call } from '../../../src-engine/kernels/calls.ts'
import { Workspace } from '../../../src-engine/kernels/workspace.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { layoutFor } from '../../../src-engine/ohmc/layout.ts'
import { LeastSquares } from '../../../src-engine/ohmc/least-squares.ts'
import { StateGrid } from '../../../src-engine/ohmc/state-grid.ts'
import { expectNear } from '../../support/checks.ts'
import { marketOf, put, SPX } from '../../support/jobs.ts'
import { tensor, tents, transition } from './specification.ts'

it('steps a group of payoffs back as dense least squares does, and subtracts their hedges’ gains', () => {
  const [paths, payoffs] = [1203, 5]
  const job = parseJob({ market: marketOf([SPX]), product: put(100, 2), settings: { paths, nodes: 3 } })
  const layout = layoutFor(job)
  const knots = [
    [-1, 0.2, 1],
    [-1, -0.6, 0, 0.5, 1],
  ]
  Workspace.use({ paths }, (space) => {
    const scattered = (seed) => space.floats(range(space.rowBytes / 4).map((i) => Math.sin(seed * i * i + seed)))
    const gain = scattered(5)
    const [now, later] = [1, 3].map((seed) => {
      const [spot, volatility, grid] = [
        scattered(seed),
        scattered(seed + 1),
        new StateGrid(space, job, layout, space.row()),
      ]
      space.run(grid.locate({ step: 1, levels: [spot], volatilities: [volatility] }, space.floats(knots.flat())))
      return {
        grid,
        heights: range(paths).map((i) => tensor([tents(knots[0], spot[i]), tents(knots[1], volatility[i])])),
      }
    })
    const fit = new LeastSquares(
      space,
      now.grid,
      layout.axes,
      [now.grid.live, gain].map((row) => ({ row, smoothing: 0, shrinkage: 0 })),
    )
    const { tables, band, basis } = fit
    const laterValues = Matrix.from1DArray(basis.functions, 16, range(16 * basis.functions).map(Math.cos))
    const [links, values] = [space.doubles(2 * basis.functions ** 2), space.doubles(laterValues.to1DArray())]
    const [hedges, owed] = [space.floats(16 * basis.functions), range(payoffs).map(() => space.row(7))]
    const { cell, positions } = now.grid
    space.runInParallel([
      [
        ...fit.factorise(),
        call(
          'accumulateTransition',
          tables,
          cell,
          positions,
          gain,
          tables,
          later.grid.cell,
          later.grid.positions,
          links,
        ),
        call('solveStrip', tables, band, links, basis.functions, values, hedges),
      ],
    ])
    const rows = space.integers(addressesOf([cell, positions, gain]))
    space.run([call('subtractHedgeGains', tables, 1, rows, hedges, 0, payoffs, space.table(owed))], 512)

    transition(now.heights, later.heights, gain)
      .flat(2)
      .forEach((x, i) => expectNear(links[i], x, 1e-5))
    const design = new Matrix(now.heights.map((heights, path) => tensor([heights, [1, gain[path]]])))
    const expected = solve(design, new Matrix(later.heights).mmul(laterValues))
    for (const k of range(16)) {
      for (const j of range(basis.functions)) {
        expectNear(values[16 * j + k], expected.get(2 * j, k), 1e-5)
        expectNear(hedges[16 * j + k], expected.get(2 * j + 1, k), 1e-5)
      }
    }
    owed.forEach((row, k) =>
      now.heights.forEach((heights, path) =>
        expectNear(row[path], 7 - gain[path] * sum(heights.map((x, j) => x * expected.get(2 * j + 1, k))), 1e-5),
      ),
    )
  })
})

it('adds up a row’s losses, and not those of its padding', () => {
  Workspace.use({ paths: 1001 }, (space) => {
    const row = space.floats(range(1008).map((i) => (i > 1000 ? -9 : Math.sin(i * i))))
    const sums = space.doubles(2)
    space.run([call('sumLosses', row, sums)])
    const losses = [...space.unpadded(row)].filter((x) => x < 0)
    expect([...sums]).toEqual([expect.closeTo(sum(losses.map((x) => x * x)), 9), losses.length])
  })
})
