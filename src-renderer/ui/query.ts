import { reactive, shallowRef, ref, watch } from 'vue'
import { messageOf } from '../../src-engine/input.ts'

/** An answer that is fetched again whenever what it depends on changes. A slow answer never replaces a newer one. */
export function useQuery<T>(dependsOn: () => unknown, ask: () => Promise<T>) {
  const data = shallowRef<T>()
  const failure = ref('')
  const loading = ref(true)
  watch(
    () => JSON.stringify(dependsOn()),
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
  return reactive({ data, failure, loading })
}
