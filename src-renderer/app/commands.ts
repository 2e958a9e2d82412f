import { onScopeDispose } from 'vue'
import { useRouter } from 'vue-router'
import { COMMANDS, type Command } from '../../src-main/api/commands.ts'
import { pickFile } from '../import/upload.ts'
import { useCommand } from '../ui/commands.ts'
import { useDelivery } from '../ui/delivery.ts'
import { bridge, call } from './api.ts'
import { useWorkstation } from './store.ts'

/** Returns a function that carries out a command. */
export function useCommands() {
  const [workstation, router, attempt, deliver] = [useWorkstation(), useRouter(), useCommand(), useDelivery()]
  const chooseBook = (action: 'book.new' | 'book.open') =>
    workstation.view!.shelf ? (workstation.dialog = action) : attempt(() => call(action, {}))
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

/** Has the keyboard and the host's menus give commands. With a dialog open they give none, or its entries would be lost. */
export function useShortcuts(): void {
  const carryOut = useCommands()
  const unlessBusy = (command: Command) => document.querySelector('[role=dialog]') || carryOut(command)
  function press(event: KeyboardEvent): void {
    const command = (Object.keys(COMMANDS) as Command[]).find(
      (one) => COMMANDS[one].key?.toLowerCase() === event.key?.toLowerCase(),
    )
    if (!command || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return
    event.preventDefault()
    unlessBusy(command)
  }
  window.addEventListener('keydown', press)
  onScopeDispose(() => window.removeEventListener('keydown', press))
  bridge.listen((event) => event.type === 'command' && unlessBusy(event.command))
}
