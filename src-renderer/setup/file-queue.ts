// The files that were given to the setup screen. The main process holds one open file, so they are handled one at a time.
import { defineStore } from 'pinia'
import { computed, nextTick, ref, shallowReactive, watch } from 'vue'
import { messageOf } from '../../src-engine/base/input.ts'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { ImportPreview } from '../../src-main/domain/import.ts'
import { upload } from '../import/upload.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { importOrder, needsReview, planFile } from './file-plan.ts'

export interface QueuedFile {
  file: File
  state: 'reading' | 'waiting' | 'importing' | 'imported' | 'failed'
  preview?: ImportPreview
  /** The asset that the user chose for it. */
  chosen?: string
  /** Where it went, or why it failed. */
  result: string
  warnings: Warning[]
}

export const useFileQueue = defineStore('file-queue', () => {
  const workstation = useWorkstation()
  const files = shallowReactive<QueuedFile[]>([])
  const tasks = ref(0)
  let last = Promise.resolve()

  watch(
    () => workstation.book.path,
    () => files.splice(0),
  )

  const planOf = ({ file, preview, chosen }: QueuedFile) =>
    preview && planFile(file.name, preview, workstation.book, chosen)
  const isWaiting = (one: QueuedFile) => files.includes(one) && one.state === 'waiting'
  const ready = computed(() => files.filter((one) => isWaiting(one) && planOf(one)!.route !== 'none'))

  /** Works on each file in turn, after all earlier work. A file that fails says why, and does not stop the others. */
  function forEach(chosen: () => QueuedFile[], work: (one: QueuedFile) => Promise<void>): void {
    tasks.value++
    last = last.then(async () => {
      for (const one of chosen())
        if (files.includes(one))
          await work(one).catch((error) => Object.assign(one, { state: 'failed', result: messageOf(error) }))
      await call('import.drop', {}).catch(() => undefined) // the next call reports a host that has gone
      tasks.value--
    })
  }

  async function open({ file }: QueuedFile): Promise<ImportPreview> {
    await upload(file, () => true)
    return call('import.preview', {})
  }

  async function showDialog(one: QueuedFile): Promise<void> {
    const { series, route } = planOf(one)!
    let isImported = false
    one.state = 'importing'
    workstation.importing = {
      file: one.file,
      names: route === 'direct' ? series : [],
      onImported: () => (isImported = true),
    }
    await new Promise((closed) => watch(() => workstation.importing, closed, { once: true }))
    await nextTick()
    await call('import.drop', {}) // the dialog drops its file too, which must not be the next one
    Object.assign(one, { state: isImported ? 'imported' : 'waiting', result: '' })
  }

  async function importFile(one: QueuedFile): Promise<void> {
    const { route, series, target } = planOf(one)!
    if (!isWaiting(one) || route === 'none') return
    if (route === 'dialog') return showDialog(one)
    one.state = 'importing'
    await open(one)
    if (needsReview(await call('import.effects', { series }))) return showDialog(one)
    if (!files.includes(one)) return // another book was opened meanwhile
    const { warnings } = await call('import.confirm', { series })
    await workstation.refresh()
    const ofFile = 'warnings' in one.preview! ? one.preview.warnings : []
    Object.assign(one, { state: 'imported', result: target, warnings: [...ofFile, ...warnings] })
  }

  /** Reads the files. A statement opens its dialog at once, and the others wait until the user has seen their matches. */
  function add(given: File[]): void {
    const added = given.map((file) => shallowReactive<QueuedFile>({ file, state: 'reading', result: '', warnings: [] }))
    const isReplaced = ({ file, state }: QueuedFile) =>
      state !== 'importing' && given.some(({ name }) => name === file.name)
    files.splice(0, files.length, ...files.filter((one) => !isReplaced(one)), ...added)
    forEach(
      () => added,
      async (one) => void Object.assign(one, { preview: await open(one), state: 'waiting' }),
    )
    forEach(() => added.filter((one) => isWaiting(one) && one.preview!.kind === 'trades'), showDialog)
  }

  return {
    files,
    ready,
    isBusy: computed(() => tasks.value > 0),
    planOf,
    add,
    importAll: () =>
      forEach(() => ready.value.toSorted((a, b) => importOrder(a.preview!) - importOrder(b.preview!)), importFile),
    /** Choosing another asset for a file that failed lets it be tried again. */
    choose: (one: QueuedFile, name: string) => void Object.assign(one, { chosen: name, state: 'waiting' }),
    review: (one: QueuedFile) => forEach(() => [one].filter(isWaiting), showDialog),
    remove: (gone: QueuedFile[]) => void files.splice(0, files.length, ...files.filter((one) => !gone.includes(one))),
  }
})
