import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { SIDE_NAMES } from '../book/states.ts'
import { useWorkstation } from '../state/store.ts'
import { problemsOf, useForm } from '../ui/form.ts'

/**
 * A form whose answer takes a while. `start` ends any earlier try, and a refusal goes to the field that it names. The
 * answer is dropped when the book's market changes, as it could no longer be booked at its prices, and one still
 * awaited is asked for again.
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
    const mine = latest
    loading.value = true
    workstation.workDone[work] = 0
    const [value, problems] = await ask().then(
      (value) => [value, []] as const,
      (error) => [undefined, problemsOf(error)] as const,
    )
    if (mine !== latest) return
    answer.value = value
    form.problems = [...problems]
    loading.value = false
  }

  watch(
    () => workstation.marketKey,
    () => (loading.value ? start() : (answer.value = undefined)),
  )
  /** For `WorkState`. */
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
