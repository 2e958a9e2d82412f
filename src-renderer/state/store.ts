import { useOsTheme } from 'naive-ui'
import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef } from 'vue'
import { messageOf } from '../../src-engine/base/input.ts'
import type { WorkstationView } from '../../src-main/api/workstation.ts'
import { palettes } from '../../src-main/display/style.ts'
import type { RunProgress } from '../../src-main/domain/book-view.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import type { Contract } from '../../src-main/domain/trade.ts'
import { bridge, call } from './api.ts'

/** The window's copy of the workstation. Only the main process changes it; the window asks again when told to. */
export const useWorkstation = defineStore('workstation', () => {
  const view = shallowRef<WorkstationView>()
  const run = shallowRef<RunProgress | null>(null)
  /** The share done of each kind of work that a screen has asked for. */
  const workDone = reactive<Record<string, number>>({})
  /** Rises whenever the book may have changed. */
  const revision = ref(0)
  const failure = ref('')
  const osTheme = useOsTheme()
  let requests = 0
  let shown = 0

  async function refresh(): Promise<void> {
    const request = ++requests
    try {
      const answer = await call('workstation.view', {})
      if (request < shown) return
      shown = request
      view.value = answer
      revision.value++
      run.value = answer.run
      failure.value = ''
    } catch (error) {
      failure.value = messageOf(error)
    }
  }

  /** A run reports every trade. A large book is asked for once at a time, with a rest as long between. */
  let changes = 0
  async function catchUp(): Promise<void> {
    if (changes++ > 0) return
    while (changes > 0) {
      const [seen, start] = [changes, performance.now()]
      await refresh()
      changes -= seen
      if (changes > 0) await new Promise((done) => setTimeout(done, performance.now() - start))
    }
  }

  bridge.listen((event) => {
    if (event.type === 'progress') run.value = event.run
    else if (event.type === 'work') workDone[event.work] = event.done
    else if (event.type === 'changed') void catchUp()
  })
  void refresh()

  const dark = computed(() => {
    const chosen = view.value?.theme ?? 'system'
    return (chosen === 'system' ? osTheme.value : chosen) === 'dark'
  })
  return {
    view,
    run,
    workDone,
    revision,
    failure,
    dark,
    dialog: ref<'settings' | 'backups' | 'book.new' | 'book.open'>(),
    /** The file that the import dialog is open on. */
    importing: shallowRef<File>(),
    refresh,
    /** Screens are only shown once there is one. */
    book: computed(() => view.value!.book),
    /** Changes whenever a price might. */
    marketKey: computed(() => {
      const { settings, assets, correlations } = view.value!.book
      return JSON.stringify([settings, assets, correlations])
    }),
    calendar: computed(() => new Calendar(view.value!.book.settings)),
    currency: computed(() => view.value!.book.settings.currency),
    /** The step that a contract's assets are modelled on. */
    stepsPerYearOf: ({ underlyings }: Contract) =>
      view.value!.book.assets.find(({ id }) => id === underlyings[0].assetId)?.stepsPerYear ?? STEP_LENGTHS.daily,
    palette: computed(() => palettes[dark.value ? 'dark' : 'light']),
  }
})
