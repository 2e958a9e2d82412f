import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** Where the preferences, the cache and the sample book live. */
export function homeFolder({ HURDLE_HOME, APPDATA, XDG_CONFIG_HOME } = process.env): string {
  if (HURDLE_HOME) return resolve(HURDLE_HOME)
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Hurdle')
  return join(APPDATA ?? XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'Hurdle')
}
