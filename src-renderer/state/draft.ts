import { onUnmounted, ref, type Ref } from 'vue'
import { useWorkstation } from './store.ts'

const drafts = new Map<string, unknown>()

/**
 * Keeps a screen's input while the user is on other screens, for the same book and valuation date. An unchanged draft
 * is not saved. Call `forget` once the draft has been submitted or cancelled.
 */
export function useDraft<T>(name: string, initial: T, isUsable: (saved: T) => boolean = () => true) {
  const { path, settings } = useWorkstation().book
  const [key, initialJson] = [JSON.stringify([name, path, settings.valuationDate]), JSON.stringify(initial)]
  const saved = drafts.get(key) as T | undefined
  const typed = ref(saved !== undefined && isUsable(saved) ? saved : initial) as Ref<T>
  let forgotten = false
  drafts.delete(key)
  onUnmounted(() => {
    if (!forgotten && JSON.stringify(typed.value) !== initialJson) drafts.set(key, typed.value)
  })
  return { typed, forget: () => void (forgotten = true) }
}
