import { onUnmounted, ref, type Ref } from 'vue'
import { useWorkstation } from './store.ts'

const kept = new Map<string, unknown>()

/**
 * What was typed on a screen, still there on coming back to it in the same book and on the same day. Left as it began,
 * it begins afresh. `forget` is for when it has served its turn.
 */
export function useDraft<T>(name: string, initial: T, isUsable: (earlier: T) => boolean = () => true) {
  const { path, settings } = useWorkstation().book
  const [key, untouched] = [JSON.stringify([name, path, settings.valuationDate]), JSON.stringify(initial)]
  const earlier = kept.get(key) as T | undefined
  const typed = ref(earlier !== undefined && isUsable(earlier) ? earlier : initial) as Ref<T>
  let forgotten = false
  kept.delete(key)
  onUnmounted(() => {
    if (!forgotten && JSON.stringify(typed.value) !== untouched) kept.set(key, typed.value)
  })
  return { typed, forget: () => void (forgotten = true) }
}
