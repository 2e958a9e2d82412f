// Where the files that are dropped or chosen go, and which screen follows an import.
import { useRouter } from 'vue-router'
import { isAnythingNeeded } from '../../src-main/domain/needs.ts'
import { useFileQueue } from '../setup/file-queue.ts'
import { useWorkstation, type Imported } from '../state/store.ts'

const SETUP = '/setup'

/** Returns a function that takes files. One opens the import dialog; several, or any on the setup screen, join its list. */
export function useFileIntake(): (files: FileList | null) => void {
  const workstation = useWorkstation()
  const router = useRouter()
  const queue = useFileQueue()

  function onImported({ hasTrades, assetId }: Imported): void {
    if (!hasTrades) void router.push(`/market/${assetId ?? ''}`)
    else void router.push(isAnythingNeeded(workstation.needs) ? SETUP : '/book')
  }

  return (given) => {
    const files = [...(given ?? [])]
    if (files.length === 0) return
    if (files.length === 1 && router.currentRoute.value.path !== SETUP && !queue.isBusy) {
      workstation.importing = { file: files[0], names: [], onImported }
      return
    }
    queue.add(files)
    void router.push(SETUP)
  }
}
