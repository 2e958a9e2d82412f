// npm run pin: records what the commands print now. Run it after a change that is meant to move a figure, and read the diff.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runCommands } from './commands.ts'
import { outline } from './outline.ts'

const folder = mkdtempSync(join(tmpdir(), 'hurdle-'))
const outlines = Object.entries(runCommands(folder)).map(([line, result]) => [line, outline(result)])
writeFileSync(join(import.meta.dirname, 'outputs.json'), `${JSON.stringify(Object.fromEntries(outlines), null, 2)}\n`)
rmSync(folder, { recursive: true })
