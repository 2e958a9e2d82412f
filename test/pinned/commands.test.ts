// A guard against unintended change: these figures are Hurdle's own. The other tests check that figures are right.
import { expect, it } from 'vitest'
import { scratchFolder } from '../support/checks.ts'
import { COMMANDS, runCommands } from './commands.ts'
import { outline } from './outline.ts'
import pinned from './outputs.json' with { type: 'json' }

it('prints every pinned key and figure', { timeout: 600_000 }, () => {
  const printed = runCommands(scratchFolder())
  expect(Object.keys(pinned)).toEqual(COMMANDS)
  for (const line of COMMANDS) expect.soft(outline(printed[line]), `hurdle ${line}`).toMatchObject(pinned[line])
})
