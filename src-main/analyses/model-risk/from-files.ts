import { basename } from 'node:path'
import { InputError } from '../../../src-engine/base/input.ts'
import type { Progress } from '../../../src-engine/base/progress.ts'
import { reportModelRisk, type ModelRiskReport } from '../../../src-engine/model-risk/report.ts'
import { readChainFiles, type ChainFlags } from '../../command-line/chain-files.ts'
import { about } from '../../command-line/files.ts'
import { Calendar } from '../../domain/calendar.ts'
import { asListed, countedChains, MAX_CHAINS } from './chain-history.ts'
import type { HedgeChoices } from './definition.ts'

/** The model risk of a stated position, from chains in loose files. */
export async function modelRiskOfFiles(
  paths: string[],
  flags: ChainFlags,
  { claims, ...choices }: HedgeChoices,
  progress: Progress,
): Promise<ModelRiskReport> {
  if (claims.length === 0) throw new InputError('Give the position to hedge, as in --hold "-100 call 2900 2019-12-20".')
  const { chains, settings, dividendYield, american, warnings } = await readChainFiles(paths, flags)
  const request = {
    ...choices,
    asset: basename(paths[0]),
    position: asListed(claims, Boolean(american)),
    chains: countedChains(chains.slice(-MAX_CHAINS), new Calendar(settings), claims).map((chain) => ({
      ...chain,
      american,
    })),
    mayUseEarlierChain: !flags.date,
    curve: settings.curve,
    dividendYield: dividendYield ?? 0,
  }
  const report = about(paths.join(', '), () => reportModelRisk(request, progress))
  return { ...report, warnings: [...warnings, ...report.warnings] }
}
