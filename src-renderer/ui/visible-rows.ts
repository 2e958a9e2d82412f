import { computed, onMounted, reactive, ref, watch, type Ref } from 'vue'

/** A longer table draws only the rows in sight, and so many beyond them each way. */
const [MAX_DRAWN, MARGIN] = [150, 15]

/** Which of a table's equally high rows to draw, and the room to leave for the others, in pixels. */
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
