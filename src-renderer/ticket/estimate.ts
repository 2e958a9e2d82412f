import { computed, onScopeDispose, reactive, ref, shallowRef, watch } from 'vue'
import type { Problem } from '../../src-engine/input.ts'
import type { Input } from '../../src-main/api/index.ts'
import type { Quote } from '../../src-main/api/trade.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import { problemsOf } from '../ui/form.ts'

const TYPING_PAUSE_MS = 200

/** A quick price that follows the contract as it is typed. One request is out at a time, and only the latest terms are shown. */
export function useEstimate(request: () => Input<'trade.estimate'>) {
  const workstation = useWorkstation()
  const quote = shallowRef<Quote>()
  const problems = shallowRef<Problem[]>([])
  const pending = ref(true)
  const market = computed(() =>
    JSON.stringify([workstation.book.settings, workstation.book.assets, workstation.book.correlations]),
  )
  const inputs = () => JSON.stringify([request(), market.value])
  let timer: ReturnType<typeof setTimeout> | undefined
  let asking = false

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
  }

  watch(
    inputs,
    () => {
      pending.value = true
      clearTimeout(timer)
      timer = setTimeout(ask, TYPING_PAUSE_MS)
    },
    { immediate: true },
  )
  onScopeDispose(() => clearTimeout(timer))
  return reactive({ quote, problems, pending })
}
