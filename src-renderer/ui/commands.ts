import { NButton, useMessage } from 'naive-ui'
import { h } from 'vue'
import { messageOf } from '../../src-engine/base/input.ts'

/**
 * Returns a function that runs an action, shows any error as a message, and resolves to whether the action succeeded.
 */
export function useCommand() {
  const messages = useMessage()
  return async (action: () => Promise<unknown>): Promise<boolean> => {
    try {
      await action()
      return true
    } catch (error) {
      messages.error(messageOf(error), { duration: 10_000, closable: true })
      return false
    }
  }
}

/** Returns a function that says what was done, and offers Undo. */
export function useUndoOffer() {
  const messages = useMessage()
  const attempt = useCommand()
  return (done: string, restore: () => Promise<unknown>): void => {
    const undo = () => attempt(restore).then(notice.destroy)
    const content = () => [`${done} `, h(NButton, { text: true, type: 'primary', onClick: undo }, () => 'Undo')]
    const notice = messages.info(content, { duration: 20_000, closable: true, keepAliveOnHover: true })
  }
}

/** Returns a function that deletes something without confirmation, and then offers Undo. */
export function useDeletion() {
  const [attempt, offerUndo] = [useCommand(), useUndoOffer()]
  return async (what: string, remove: () => Promise<unknown>, restore: () => Promise<unknown>): Promise<boolean> => {
    const isDone = await attempt(remove)
    if (isDone) offerUndo(`${what} deleted.`, restore)
    return isDone
  }
}
