// npm run soak [-- ROUNDS]: kills the workstation 200 times, during edits, imports, runs and migrations in turn.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { killRepeatedly } from './kills.ts'

const rounds = Number(process.argv[2] ?? 200)
const folder = (process.env.HURDLE_HOME = mkdtempSync(join(tmpdir(), 'hurdle-soak-')))
const { edits, imports, runs, migrated } = await killRepeatedly(folder, rounds)
console.log(`${rounds} kills, and nothing lost of ${edits} edits, ${imports} imports and ${runs} runs.`)
console.log(`${migrated} migrations had been committed, and the rest had left no trace.`)
rmSync(folder, { recursive: true })
