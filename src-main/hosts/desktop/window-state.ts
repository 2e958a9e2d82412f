import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { app, screen, type BrowserWindow } from 'electron'
import { z } from 'zod'
import { writeWhole } from '../../export/write.ts'
import { log } from '../../system/log.ts'

const schema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximised: z.boolean(),
})

const DEFAULT_BOUNDS = { width: 1440, height: 900, maximised: false }
/** The saved position is reused only if this many pixels of the title bar are on a screen. */
const MIN_VISIBLE_PIXELS = 100

const file = () => join(app.getPath('userData'), 'bounds.json')

/** The window's bounds when it was last closed. The position is dropped if it is no longer on a screen. */
export function lastBounds(): typeof DEFAULT_BOUNDS & { x?: number; y?: number } {
  try {
    const { x, y, ...size } = schema.parse(JSON.parse(readFileSync(file(), 'utf8')))
    const isOnScreen = screen
      .getAllDisplays()
      .some(
        ({ workArea: area }) =>
          x + size.width > area.x + MIN_VISIBLE_PIXELS &&
          x < area.x + area.width - MIN_VISIBLE_PIXELS &&
          y > area.y - MIN_VISIBLE_PIXELS &&
          y < area.y + area.height - MIN_VISIBLE_PIXELS,
      )
    return isOnScreen ? { x, y, ...size } : size
  } catch {
    return DEFAULT_BOUNDS
  }
}

export function rememberBounds(window: BrowserWindow): void {
  try {
    writeWhole(file(), Buffer.from(JSON.stringify({ ...window.getNormalBounds(), maximised: window.isMaximized() })))
  } catch (error) {
    log('The window’s position could not be saved.', error)
  }
}
