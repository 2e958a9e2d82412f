import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const BIN = `${ROOT}bin/hurdle.js`

/** Runs the built command to its end. */
export function hurdle(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8' })
  return { status, stdout, stderr, json: status === 0 && stdout.startsWith('{') ? JSON.parse(stdout) : undefined }
}

/** Starts the command, and waits for it to print the browser host's address. */
export async function startServing(args, env, { bin = [process.execPath, BIN], ...options } = {}) {
  const child = spawn(bin[0], [...bin.slice(1), ...args], { env: { ...process.env, ...env }, ...options })
  let stderr = ''
  child.stderr.on('data', (text) => (stderr += text))
  const ended = once(child, 'close')
  const failed = ended.then(() => Promise.reject(new Error(`Hurdle ended: ${stderr}`)))
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed])
  return {
    url: /http:\S+/.exec(line)[0],
    pid: child.pid,
    ended,
    async stop() {
      child.kill()
      const [status] = await ended
      return { status, stderr }
    },
  }
}

/** Makes calls on the browser host at an address, as its window would. */
export const caller = (url) => async (name, input) => {
  const reply = await (await fetch(`${url}call/${name}`, { method: 'POST', body: JSON.stringify(input) })).json()
  if (!reply.ok) throw new Error(reply.message)
  return reply.value
}
