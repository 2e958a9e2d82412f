import { useOsTheme } from 'naive-ui'
import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef } from 'vue'
import { messageOf } from '../../src-engine/base/input.ts'
import type { WorkstationView } from '../../src-main/api/workstation.ts'
import { palettes } from '../../src-main/display/style.ts'
import type { RunProgress } from '../../src-main/domain/book-view.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import type { ChosenSeries } from '../../src-main/domain/import.ts'
import { calendarOf } from '../../src-main/domain/market-calendars.ts'
import { bookNeeds } from '../../src-main/domain/needs.ts'
import { assetIdsOf, type Contract } from '../../src-main/domain/trade.ts'
import { bridge, call } from './api.ts'

/** What the import dialog has stored. */
export interface Imported {
  hasTrades: boolean
  /** The first asset that the file went to. */
  assetId?: number
}

interface ImportRequest {
  file: File
  /** The assets already chosen for its series. */
  names: ChosenSeries
  onImported(imported: Imported): void
}

/**
 * The window's copy of the workstation's state. Only the main process changes it; the window refetches it on each
 * change event.
 */
export const useWorkstation = defineStore('workstation', () => {
  const view = shallowRef<WorkstationView>()
  const run = shallowRef<RunProgress | null>(null)
  /** The progress, from 0 to 1, of each long calculation that a screen has started. */
  const workDone = reactive<Record<string, number>>({})
  /** Increases whenever the book may have changed. */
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

  /**
   * A run sends a change event for every trade. To keep a large book responsive, refreshes run one at a time, each
   * followed by a pause as long as it took.
   */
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
    importing: shallowRef<ImportRequest>(),
    refresh,
    /** The open book. Screens are shown only after it has loaded. */
    book: computed(() => view.value!.book),
    /** What its positions still need. */
    needs: computed(() => bookNeeds(view.value!.book)),
    /** A key that changes whenever the market data or settings behind a price change. */
    marketKey: computed(() => {
      const { settings, assets, correlations } = view.value!.book
      return JSON.stringify([settings, assets, correlations])
    }),
    calendar: computed(() => new Calendar(view.value!.book.settings)),
    /** The currency of the book's totals and limits. A `Money`, a trade and a hedge carry their own. */
    currency: computed(() => view.value!.book.settings.currency),
    /** The days on which a contract steps: those on which any of its markets is open. */
    calendarOf: (contract: Contract) => calendarOf(view.value!.book, assetIdsOf(contract)),
    /** The time steps per year of the models of a contract's assets. */
    stepsPerYearOf: ({ underlyings }: Contract) =>
      view.value!.book.assets.find(({ id }) => id === underlyings[0].assetId)?.stepsPerYear ?? STEP_LENGTHS.daily,
    palette: computed(() => palettes[dark.value ? 'dark' : 'light']),
  }
})
