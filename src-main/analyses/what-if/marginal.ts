import type { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { bySide } from '../../../src-engine/base/side.ts'
import { joinMessages } from '../../../src-engine/base/warnings.ts'
import { hedgesToday } from '../../book/blotter.ts'
import { exposureOf, limitUses } from '../../book/limits.ts'
import { quickInputs } from '../../book/ticket.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { currencyOf, exchangeRate } from '../../domain/currency.ts'
import { moneyOf } from '../../domain/money.ts'
import { engineQuantity, positionHedge } from '../../domain/position.ts'
import { factorIdsOf, factorUnitsOf } from '../../domain/valuation.ts'
import { storedSample } from '../../runs/book-change.ts'
import { jointMarkets } from '../../runs/joint-markets.ts'
import { planRun } from '../../runs/plan.ts'
import { bookJobOf, placeOf, valuedIn } from '../../runs/positions.ts'
import { isRunCurrent } from '../../runs/staleness.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { marginalInput, MarginalView } from './definition.ts'

/** What a trade that is not booked yet would add to the book's capital, and to the use of its limits. */
export async function marginalOf(
  book: BookFile,
  runner: TaskRunner,
  { trade, quantity }: z.output<typeof marginalInput>,
  options?: TaskOptions,
): Promise<MarginalView> {
  const plan = planRun(book)
  const { settings, assets } = plan.market
  const priced = quickInputs(book, plan.market, trade)
  const factorIds = factorIdsOf(priced, trade)
  const isEmpty = !plan.trades.some(({ status }) => status === 'live')
  const run = isEmpty ? undefined : book.runs.latest()
  if (!isEmpty && !isRunCurrent(run, plan)) throw new InputError('Run the book to see what this trade would add to it.')
  if (run?.riskCapital === null) throw new InputError(joinMessages(run.warnings))

  // An asset that is new to the book changes the joint paths, so the whole book must then be simulated again.
  const held = run?.inputs.assetIds.flat() ?? []
  const { warnings, ...joint } = jointMarkets(plan.market, [...held, ...factorIds])
  const onSamePaths = run && factorIds.every((id) => held.includes(id))
  const sample = onSamePaths ? storedSample(book, run) : undefined
  const inputs = { ...joint, settings, sampling: run?.inputs.sampling }
  const bookJob = bookJobOf(inputs, run ? await valuedIn(book, runner, run, options) : [])
  const sides = await runner.run(
    'marginalRange',
    {
      book: bookJob,
      sample,
      candidate: {
        job: priced.job,
        quantity: engineQuantity({ quantity }, priced),
        ...placeOf(factorIds, joint.assetIds),
      },
    },
    options,
  )

  const amount = (x: number) => moneyOf(x, settings.currency)
  const lines = hedgesToday(book, plan)
  const before = exposureOf(run, lines)
  return {
    ...bySide((side) => {
      const { capital, shortfall, hedgeRatios } = sides[side]
      const hedges = factorIds.map((id, m) => {
        const asset = assets.find((one) => one.id === id)!
        const currency = currencyOf(asset, settings)
        const { optimal = 0, complete = true } = lines.find(({ assetId }) => assetId === id) ?? {}
        return {
          name: asset.name,
          currency,
          exchangeRate: exchangeRate(plan.market, currency).rate,
          spot: asset.spot!.value,
          complete,
          optimal: optimal + positionHedge({ quantity }, hedgeRatios[m]) * factorUnitsOf(priced)[m],
        }
      })
      const after = {
        capital: (before.capital ?? 0) + capital.value,
        shortfall: (before.shortfall ?? 0) + shortfall,
        hedges,
      }
      return {
        ...sides[side],
        capital: { value: amount(capital.value), error: amount(capital.error) },
        shortfall: amount(shortfall),
        limits: limitUses(settings, after),
      }
    }),
    warnings: warnings.filter(({ message }) => !run?.warnings.some((known) => known.message === message)),
  }
}
