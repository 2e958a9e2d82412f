// Checks the unpacked Linux app, built on the Electron in ELECTRON_OVERRIDE_DIST_PATH.
import assert from 'node:assert/strict'
import { copyFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { build } from 'electron-builder'
import { ROOT } from '../support/cli.ts'
import { run, scratchFolder, valuesTheSample } from './support.ts'

const given = process.env.ELECTRON_OVERRIDE_DIST_PATH
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX'

test('the packaged app values the sample', { skip: !given && 'no Electron' }, async (t) => {
  const folder = scratchFolder(t)
  const [electronDist, app] = [join(folder, 'electron'), join(folder, 'linux-unpacked')]
  cpSync(given, electronDist, { recursive: true })
  rmSync(join(electronDist, 'resources/app'), { recursive: true, force: true })
  const electronVersion = run(
    folder,
    'env',
    'ELECTRON_RUN_AS_NODE=1',
    join(given, 'electron'),
    '-p',
    'process.versions.electron',
  ).trim()
  // This fuse came with Electron 29.
  const unknownFuse = parseInt(electronVersion) < 29 ? /.*grantFileProtocolExtraPrivileges.*/ : ''
  const config = join(folder, 'electron-builder.yml')
  writeFileSync(config, readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8').replace(unknownFuse, ''))
  await build({
    projectDir: ROOT,
    linux: ['dir'],
    config: { extends: config, electronDist, electronVersion, directories: { output: folder } },
  })

  // An old Electron comes with a binding of SQLite compiled for it.
  const binding = join(given, 'resources/app/better_sqlite3.node')
  const prebuilt = `resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`
  if (existsSync(binding)) copyFileSync(binding, join(app, prebuilt))

  const binary = readFileSync(join(app, 'hurdle'))
  const fuses = binary.indexOf(FUSE_MARK) + FUSE_MARK.length + 2
  // Run as Node, cookie encryption, NODE_OPTIONS, --inspect, archive integrity, load from the archive only.
  assert.equal(binary.toString('latin1', fuses, fuses + 6), '010011')
  for (const file of ['LICENSE', 'NOTICES.md']) assert.ok(existsSync(join(app, 'resources', file)), file)
  await valuesTheSample(folder, join(app, 'hurdle'), ...(process.getuid() === 0 ? ['--no-sandbox'] : []))
})
