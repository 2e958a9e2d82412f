import { InputError } from '../../../src-engine/base/input.ts'
import { bySide } from '../../../src-engine/base/side.ts'
import type { Input } from '../../api/index.ts'
import type { MarginalView } from '../../api/risk.ts'
import { hedgesToday } from '../../book/blotter.ts'
import { exposureOf, limitUses } from '../../book/limits.ts'
import { quickInputs } from '../../book/ticket.ts'
import type { EnginePool, TaskOptions } from '../../compute/local/pool.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { storedSample } from '../../runs/book-change.ts'
import { jointMarkets } from '../../runs/joint-markets.ts'
import { planRun } from '../../runs/plan.ts'
import { bookJobOf, placeOf, valuedIn } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'

/** What a trade that is not booked yet would add to the book's capital, and to the use of its limits. */
export async function marginalOf(
  book: BookFile,
  pool: EnginePool,
  { trade, quantity }: Input<'risk.marginal'>,
  options?: TaskOptions,
): Promise<MarginalView> {
  const plan = planRun(book)
  const { settings, assets } = plan.market
  const { job, assetUnits } = quickInputs(book, plan.market, trade)
  const isEmpty = !plan.trades.some(({ status }) => status === 'live')
  const run = isEmpty ? undefined : book.runs.latest()
  if (!isEmpty && run?.fingerprint !== plan.fingerprint)
    throw new InputError('Run the book to see what this trade would add to it.')
  if (run?.riskCapital === null) throw new InputError(run.warnings.join(' '))

  // On an asset that is new to the book the joint paths are other ones, and the whole book must be run on them.
  const held = run?.inputs.assetIds.flat() ?? []
  const { warnings, ...joint } = jointMarkets(plan.market, [...held, ...assetIdsOf(trade)])
  const onSamePaths = run && assetIdsOf(trade).every((id) => held.includes(id))
  const sample = onSamePaths ? storedSample(book, run) : undefined
  const inputs = { ...joint, settings, sampling: run?.inputs.sampling }
  const bookJob = bookJobOf(inputs, run ? await valuedIn(book, pool, run, options) : [])
  const sides = await pool.run(
    'marginalRange',
    { book: bookJob, sample, candidate: { job, quantity, ...placeOf(trade, joint.assetIds) } },
    options,
  )

  const lines = hedgesToday(book, plan)
  const before = exposureOf(run, lines)
  return {
    ...bySide((side) => {
      const { capital, shortfall, hedgeRatios } = sides[side]
      const hedges = assetIdsOf(trade).map((id, m) => {
        const { name, spot } = assets.find((asset) => asset.id === id)!
        const { optimal = 0, complete = true } = lines.find(({ assetId }) => assetId === id) ?? {}
        return { name, spot: spot!.value, complete, optimal: optimal + quantity * hedgeRatios[m] * assetUnits[m] }
      })
      const after = {
        capital: (before.capital ?? 0) + capital.value,
        shortfall: (before.shortfall ?? 0) + shortfall,
        hedges,
      }
      return { ...sides[side], limits: limitUses(settings.limits, after) }
    }),
    warnings: warnings.filter((warning) => !run?.warnings.includes(warning)),
  }
}
