import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Database from 'better-sqlite3'

/** A user's environment: the system's Node, and none of the variables that npm sets for this checkout. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|NODE)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
}

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env: { ...env, HURDLE_HOME: join(cwd, 'home') }, encoding: 'utf8', stdio: 'pipe' })

export function scratchFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), 'hurdle-install-'))
  test.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}

function capitalToday(path) {
  if (!existsSync(path)) return undefined
  const db = new Database(path, { readonly: true })
  try {
    return db.prepare('SELECT risk_capital FROM runs ORDER BY id LIMIT 1 OFFSET 1').pluck().get()
  } finally {
    db.close()
  }
}

/**
 * Starts the desktop app in a new home folder, and waits for its second run. The sample's first run is dated
 * yesterday.
 */
export async function valuesTheSample(folder, command, ...args) {
  const home = join(folder, 'window-home')
  const child = spawn(command, args, { env: { ...env, HURDLE_HOME: home }, detached: true })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const ended = once(child, 'exit')
  try {
    let capital
    for (let seconds = 0; seconds < 120 && !capital && child.exitCode === null; seconds++) {
      await sleep(1000)
      capital = capitalToday(join(home, 'Books', 'Sample.hurdle'))
    }
    assert.ok(capital > 0, `The sample was not valued. ${output}`)
    assert.ok(existsSync(join(home, 'Window')), `No window was opened. ${output}`)
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL')
    await ended
  }
}
