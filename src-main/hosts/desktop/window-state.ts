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

const USUAL = { width: 1440, height: 900, maximised: false }
/** So much of the title bar must be on some screen, in pixels, for the old place to be used. */
const GRIP = 100

const file = () => join(app.getPath('userData'), 'bounds.json')

/** Where the window was last closed, unless that screen has gone. */
export function lastBounds(): typeof USUAL & { x?: number; y?: number } {
  try {
    const { x, y, ...size } = schema.parse(JSON.parse(readFileSync(file(), 'utf8')))
    const isInReach = screen
      .getAllDisplays()
      .some(
        ({ workArea: area }) =>
          x + size.width > area.x + GRIP &&
          x < area.x + area.width - GRIP &&
          y > area.y - GRIP &&
          y < area.y + area.height - GRIP,
      )
    return isInReach ? { x, y, ...size } : size
  } catch {
    return USUAL
  }
}

export function rememberBounds(window: BrowserWindow): void {
  try {
    writeWhole(file(), Buffer.from(JSON.stringify({ ...window.getNormalBounds(), maximised: window.isMaximized() })))
  } catch (error) {
    log('The window’s place could not be remembered.', error)
  }
}
