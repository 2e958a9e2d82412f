import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { SIDE_NAMES } from '../book/states.ts'
import { useWorkstation } from '../state/store.ts'
import { problemsOf, useForm } from '../ui/form.ts'

/**
 * The state of a form whose result takes a while. `start` supersedes any earlier request, and an input error is shown
 * on the field that it names. When the book's market changes, the result is dropped, as it could no longer be booked at
 * its prices, and a pending request is sent again.
 */
export function useLabWork<Answer>(work: string, ask: () => Promise<Answer>) {
  const workstation = useWorkstation()
  const form = useForm()
  const answer = shallowRef<Answer>()
  const loading = ref(false)
  let latest = 0

  function clear(): void {
    latest++
    answer.value = undefined
    form.problems = []
    loading.value = false
  }

  async function start(): Promise<void> {
    clear()
    const attempt = latest
    loading.value = true
    workstation.workDone[work] = 0
    const [value, problems] = await ask().then(
      (value) => [value, []] as const,
      (error) => [undefined, problemsOf(error)] as const,
    )
    if (attempt !== latest) return
    answer.value = value
    form.problems = [...problems]
    loading.value = false
  }

  watch(
    () => workstation.marketKey,
    () => (loading.value ? start() : (answer.value = undefined)),
  )
  /** The props of `WorkState`. */
  const state = computed(() => ({ work, loading: loading.value, failure: form.failure, onRetry: start }))
  return reactive({
    answer,
    loading,
    state,
    isIdle: computed(() => !answer.value && !loading.value && !form.failure),
    start,
    clear,
  })
}

export const tradeLabel = ({ id, side, description, assetNames }: TradeView): string =>
  `${id} · ${SIDE_NAMES[side]} ${description} on ${assetNames.join(' / ')}`
