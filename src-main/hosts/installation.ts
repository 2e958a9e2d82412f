// Where the built files are. Every host is bundled into out/main, so paths start from there.
import { join } from 'node:path'

export const APP_ROOT = join(__dirname, '..', '..')
export const WORKER_ENTRY = join(__dirname, 'worker.cjs')
export const PRELOAD_SCRIPT = join(__dirname, '..', 'preload', 'preload.cjs')
export const RENDERER_FOLDER = join(__dirname, '..', 'renderer')
