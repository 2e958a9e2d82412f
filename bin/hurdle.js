#!/usr/bin/env node
// SQLite's binding crashes Node before 22. On such a Node, start again under the one that is installed with Hurdle.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const OLDEST_NODE = 22
const require = createRequire(import.meta.url)
const cli = fileURLToPath(new URL('../out/main/cli.cjs', import.meta.url))

function fail(message) {
  console.error(`error: ${message}`)
  process.exit(1)
}

function ownNode() {
  try {
    const manifest = require.resolve('node/package.json')
    return join(dirname(manifest), require(manifest).bin.node)
  } catch {
    return undefined
  }
}

if (!existsSync(cli)) fail('Hurdle is not built yet. Run `npm ci`.')

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  require(cli)
} else {
  const node = ownNode()
  if (!node || !existsSync(node)) fail(`Hurdle needs Node ${OLDEST_NODE} or later, and this is ${process.version}.`)
  const child = spawn(node, [cli, ...process.argv.slice(2)], { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  child.on('exit', (status) => process.exit(status ?? 1))
}
