import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '../../api/index.ts'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts'

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event) => listener(event)),
}

contextBridge.exposeInMainWorld('hurdle', bridge)
