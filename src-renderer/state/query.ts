import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { messageOf } from '../../src-engine/base/input.ts'
import { useWorkstation } from './store.ts'

/** Fetches a value, and again whenever `dependsOn` changes. A slow response never replaces a newer one. */
export function useQuery<T>(dependsOn: () => unknown, ask: () => Promise<T>) {
  const data = shallowRef<T>()
  const failure = ref('')
  const loading = ref(true)
  const tries = ref(0)
  watch(
    () => JSON.stringify([tries.value, dependsOn()]),
    async (_now, _before, onOutdated) => {
      let current = true
      onOutdated(() => (current = false))
      loading.value = true
      const [answer, message] = await ask().then(
        (value) => [value, ''] as const,
        (error) => [undefined, messageOf(error)] as const,
      )
      if (!current) return
      data.value = answer
      failure.value = message
      loading.value = false
    },
    { immediate: true },
  )
  return reactive({ data, failure, loading, retry: () => void tries.value++ })
}

/** `useQuery` for a long calculation. Bind `state` to a `WorkState` to show its progress. */
export function useWork<T>(work: string, dependsOn: () => unknown, ask: () => Promise<T>) {
  const workstation = useWorkstation()
  const query = useQuery(dependsOn, () => {
    workstation.workDone[work] = 0
    return ask()
  })
  return reactive({
    data: computed(() => (query.loading ? undefined : query.data)),
    state: computed(() => ({ work, loading: query.loading, failure: query.failure, onRetry: query.retry })),
    retry: query.retry,
  })
}
