// Hurdle as npm installs it, outside the checkout. The git URL takes the last commit, not the working tree.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../support/cli.ts'
import { run, scratchFolder, valuesTheSample } from './support.ts'

const USER_PROGRAM = `
import { readFileSync } from 'node:fs'
import { price, type JobInput, type PriceResult } from 'hurdle'

const job: JobInput = JSON.parse(readFileSync('node_modules/hurdle/resources/jobs/european-put.json', 'utf8'))
const result: PriceResult = price(job)
// @ts-expect-error The types are real.
result.noSuchFigure
console.log(result.sellerBound)
`

const SOURCES = {
  'a tarball': (folder) => {
    run(ROOT, 'npm', 'pack', '--pack-destination', folder)
    return run(folder, 'ls').match(/\S+\.tgz/)[0]
  },
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
}

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  test(`installed from ${name}`, async (t) => {
    const folder = scratchFolder(t)
    const bin = join(folder, 'node_modules/.bin/hurdle')
    const hurdle = (...args) => JSON.parse(run(folder, bin, ...args))
    t.diagnostic(`The system's Node is ${run(folder, 'node', '--version').trim()}.`)
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    run(folder, 'npm', 'install', sourceIn(folder))

    await t.test('runs a book and writes its report', () => {
      hurdle('sample', 'desk.hurdle')
      hurdle('settings', 'desk.hurdle', '--paths', '5000')
      assert.ok(hurdle('run', 'desk.hurdle').book.riskCapital > 0)
      hurdle('report', 'desk.hurdle', '--out', 'desk.pdf')
      assert.equal(readFileSync(join(folder, 'desk.pdf'), 'latin1').slice(0, 5), '%PDF-')
    })

    await t.test('is a typed library, with the schema of a job', () => {
      writeFileSync(join(folder, 'use.ts'), USER_PROGRAM)
      run(folder, join(ROOT, 'node_modules/.bin/tsc'), ...'use.ts --strict --module nodenext --types node'.split(' '))
      const { sellerBound } = hurdle('price', 'node_modules/hurdle/resources/jobs/european-put.json')
      assert.equal(Number(run(folder, 'node', 'use.js')), sellerBound)
      const schema = run(folder, 'node', '-p', 'JSON.stringify(require("hurdle/job.schema.json"))')
      assert.deepEqual(JSON.parse(schema), hurdle('schema'))
    })

    await t.test('opens the workstation', { skip: !process.env.ELECTRON_OVERRIDE_DIST_PATH && 'no Electron' }, () =>
      valuesTheSample(folder, bin),
    )
  })
}
