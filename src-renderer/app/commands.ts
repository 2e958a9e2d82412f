import { onScopeDispose } from 'vue'
import { useRouter } from 'vue-router'
import { COMMANDS, type Command } from '../../src-main/api/commands.ts'
import { pickFile } from '../import/upload.ts'
import { bridge, call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import { useDelivery } from '../ui/delivery.ts'

/** Returns a function that carries out a command. */
export function useCommands() {
  const workstation = useWorkstation()
  const router = useRouter()
  const attempt = useCommand()
  const deliver = useDelivery()
  const chooseBook = (action: 'book.new' | 'book.open') =>
    workstation.view!.locator ? (workstation.dialog = action) : attempt(() => call(action, {}))
  const actions: Partial<Record<Command, () => unknown>> = {
    new: () => chooseBook('book.new'),
    open: () => chooseBook('book.open'),
    sample: () => attempt(() => call('book.openSample', {})),
    backups: () => (workstation.dialog = 'backups'),
    settings: () => (workstation.dialog = 'settings'),
    import: () => pickFile(),
    report: () => deliver(() => call('export.report', { format: 'pdf' })),
    run: () => attempt(() => call('run.start', {})),
  }
  return (command: Command) => void (actions[command] ?? (() => router.push(command)))()
}

const isDialogOpen = () => document.querySelector('[role=dialog]') !== null

function listenToWindow<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  window.addEventListener(type, listener)
  onScopeDispose(() => window.removeEventListener(type, listener))
}

/** Files dropped anywhere on the window are imported. A browser would otherwise leave the page to show them. */
export function useFileDrop(take: (files: FileList) => void): void {
  const hasFile = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files')
  listenToWindow('dragover', (event) => hasFile(event) && event.preventDefault())
  listenToWindow('drop', (event) => {
    if (!hasFile(event)) return
    event.preventDefault()
    if (!isDialogOpen()) take(event.dataTransfer!.files)
  })
}

/**
 * Runs commands from keyboard shortcuts and the host's menus. They are ignored while a dialog is open, so that its
 * input is not lost.
 */
export function useShortcuts(): void {
  const execute = useCommands()
  const unlessBusy = (command: Command) => isDialogOpen() || execute(command)
  function press(event: KeyboardEvent): void {
    const command = (Object.keys(COMMANDS) as Command[]).find(
      (one) => COMMANDS[one].key?.toLowerCase() === event.key?.toLowerCase(),
    )
    if (!command || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return
    event.preventDefault()
    unlessBusy(command)
  }
  listenToWindow('keydown', press)
  bridge.listen((event) => event.type === 'command' && unlessBusy(event.command))
}
