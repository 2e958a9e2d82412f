import { onScopeDispose, reactive, ref, shallowRef, watch } from 'vue'
import type { Problem } from '../../src-engine/base/input.ts'
import type { Input } from '../../src-main/api/index.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { problemsOf } from '../ui/form.ts'

const TYPING_PAUSE_MS = 200
/** How long the terms must then stand before they are worth all the book's paths. */
const REFINING_PAUSE_MS = 500

/**
 * A quick price that follows the contract as it is typed, and is refined in place once it is left alone. One quick
 * request is out at a time, and only the latest terms are shown.
 */
export function useEstimate(request: () => Input<'trade.estimate'>) {
  const workstation = useWorkstation()
  const quote = shallowRef<TradeValuation>()
  const problems = shallowRef<Problem[]>([])
  const pending = ref(true)
  const refining = ref(false)
  const inputs = () => JSON.stringify([request(), workstation.marketKey])
  let timer: ReturnType<typeof setTimeout> | undefined
  let asking = false
  let isOpen = true
  /** Counts the changes of terms, which may come back to what they were. */
  let edition = 0

  /** If it fails, the quick price stands, with its own paths and errors. */
  async function refine(): Promise<void> {
    const asked = edition
    const answer = await call('trade.estimate', { ...request(), refined: true }).catch(() => undefined)
    if (asked !== edition) return
    quote.value = answer ?? quote.value
    refining.value = false
  }

  async function ask(): Promise<void> {
    if (asking) return
    asking = true
    const asked = inputs()
    const answer = await call('trade.estimate', request()).catch(problemsOf)
    asking = false
    if (asked !== inputs()) return ask()
    quote.value = Array.isArray(answer) ? undefined : answer
    problems.value = Array.isArray(answer) ? answer : []
    pending.value = false
    refining.value =
      isOpen && quote.value !== undefined && quote.value.job.settings.paths < workstation.book.settings.paths
    clearTimeout(timer)
    if (refining.value) timer = setTimeout(refine, REFINING_PAUSE_MS)
  }

  watch(
    inputs,
    () => {
      edition++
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
  return reactive({ quote, problems, pending, refining })
}
