import { homedir } from 'node:os'
import { extname, join } from 'node:path'
import { dialog } from 'electron'
import { BOOK_EXTENSION } from '../../store/book-file.ts'
import type { BookDialogs } from '../../workstation/book-locator.ts'

const filters = [{ name: 'Hurdle book', extensions: [BOOK_EXTENSION.slice(1)] }]

export const nativeDialogs: BookDialogs = {
  async askNew() {
    const defaultPath = join(homedir(), `Book${BOOK_EXTENSION}`)
    return (await dialog.showSaveDialog({ title: 'New book', defaultPath, filters })).filePath || null
  },
  async askExport(fileName) {
    const only = { name: extname(fileName).slice(1).toUpperCase(), extensions: [extname(fileName).slice(1)] }
    const defaultPath = join(homedir(), fileName)
    return (await dialog.showSaveDialog({ title: 'Export', defaultPath, filters: [only] })).filePath || null
  },
  async askExisting() {
    return (await dialog.showOpenDialog({ title: 'Open book', filters, properties: ['openFile'] })).filePaths[0] ?? null
  },
}
