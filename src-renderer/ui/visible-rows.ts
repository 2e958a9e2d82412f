import { computed, onMounted, reactive, ref, watch, type Ref } from 'vue'

/** A table with more than `MAX_DRAWN` rows renders only the visible ones, plus `MARGIN` rows above and below. */
const [MAX_DRAWN, MARGIN] = [150, 15]

/**
 * Virtual scrolling for rows of equal height: the range of rows to render, and the space above and below it in pixels.
 */
export function useVisibleRows(scroller: Readonly<Ref<HTMLElement | null>>, count: () => number) {
  const top = ref(0)
  const rowHeight = ref(28)
  function follow(): void {
    top.value = scroller.value?.scrollTop ?? 0
    rowHeight.value =
      scroller.value?.querySelector('tbody tr:not(.room)')?.getBoundingClientRect().height || rowHeight.value
  }
  onMounted(follow)
  watch(count, follow, { flush: 'post' })

  const isLong = computed(() => count() > MAX_DRAWN)
  const drawn = computed(() => (isLong.value ? Math.ceil(screen.height / rowHeight.value) + 2 * MARGIN : count()))
  const first = computed(() =>
    Math.max(0, Math.min(Math.floor(top.value / rowHeight.value) - MARGIN, count() - drawn.value)),
  )
  const end = computed(() => Math.min(count(), first.value + drawn.value))
  const [above, below] = [
    computed(() => first.value * rowHeight.value),
    computed(() => (count() - end.value) * rowHeight.value),
  ]
  return reactive({ isLong, first, end, above, below, follow })
}
