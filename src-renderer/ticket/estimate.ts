import { onScopeDispose, reactive, ref, shallowRef, watch } from 'vue'
import type { Problem } from '../../src-engine/base/input.ts'
import type { Input } from '../../src-main/api/index.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { problemsOf } from '../ui/form.ts'

const TYPING_PAUSE_MS = 200
/** How long the terms must then stay unchanged before they are repriced on the book's full path count. */
const REFINING_PAUSE_MS = 500

/**
 * A quick valuation that updates as the contract is typed, and is refined once typing stops. Only one quick request is
 * in flight at a time, and only the result for the latest terms is shown.
 */
export function useEstimate(request: () => Input<'trade.estimate'>) {
  const workstation = useWorkstation()
  const valuation = shallowRef<TradeValuation>()
  const problems = shallowRef<Problem[]>([])
  const pending = ref(true)
  const refining = ref(false)
  const inputs = () => JSON.stringify([request(), workstation.marketKey])
  let timer: ReturnType<typeof setTimeout> | undefined
  let asking = false
  let isOpen = true
  /** Counts edits. Comparing the terms is not enough, because an edit may restore earlier terms. */
  let revision = 0

  /**
   * Reprices on the full path count. If that fails, the quick valuation stays, with its own path count and standard
   * errors.
   */
  async function refine(): Promise<void> {
    const asked = revision
    const answer = await call('trade.estimate', { ...request(), refined: true }).catch(() => undefined)
    if (asked !== revision) return
    valuation.value = answer ?? valuation.value
    refining.value = false
  }

  async function ask(): Promise<void> {
    if (asking) return
    asking = true
    const asked = inputs()
    const answer = await call('trade.estimate', request()).catch(problemsOf)
    asking = false
    if (asked !== inputs()) return ask()
    valuation.value = Array.isArray(answer) ? undefined : answer
    problems.value = Array.isArray(answer) ? answer : []
    pending.value = false
    refining.value =
      isOpen && valuation.value !== undefined && valuation.value.job.settings.paths < workstation.book.settings.paths
    clearTimeout(timer)
    if (refining.value) timer = setTimeout(refine, REFINING_PAUSE_MS)
  }

  watch(
    inputs,
    () => {
      revision++
      pending.value = true
      clearTimeout(timer)
      timer = setTimeout(ask, TYPING_PAUSE_MS)
    },
    { immediate: true },
  )
  onScopeDispose(() => {
    isOpen = false
    clearTimeout(timer)
  })
  return reactive({ valuation, problems, pending, refining })
}
