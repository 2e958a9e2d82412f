import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

/** These take longest, and run apart as `npm run test:long`. */
const LONG = [
  'test/engine/**/{hedging,models,products}.test.ts',
  'test/main/{workstation,routine,cli}.test.ts',
  'test/main/analyses/commands.test.ts',
  'test/{durability,pinned}/*.test.ts',
]

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'long' ? LONG : ['test/**/*.test.ts'],
    exclude: mode === 'long' ? [] : LONG,
    // The engine has threads of its own, so more than two files at once would only queue for the cores.
    maxWorkers: 2,
    // Results are cached under the home folder, and one build's must not answer for another's.
    env: { HURDLE_HOME: mkdtempSync(join(tmpdir(), 'hurdle-home-')) },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}))
