import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as library from '../../src-engine/index.ts'
import { simulatedCloses } from '../support/price-files.ts'

const page = readFileSync('docs/library.md', 'utf8')

/** Runs the page's examples as one program, and returns its top-level variables. */
function runExamples() {
  const source = [...page.matchAll(/```js\n([\s\S]*?)```/g)]
    .map(([, code]) => code)
    .join('\n')
    .replace(/import (\{[^}]*\}) from 'hurdle'/, 'const $1 = hurdle')
  const names = [...source.matchAll(/^(?:const|let) (\w+) =/gm)].map(([, name]) => name)
  const history = simulatedCloses()
  const [dates, closes] = [history.map(({ date }) => date), history.map(({ us }) => us)]
  const program = new Function('hurdle', 'dates', 'closes', 'console', `${source}\nreturn { ${names}, points }`)
  return program(library, dates, closes, { log() {} })
}

test('the examples in docs/library.md run, and do what the page says', () => {
  const { result, needsMorePaths, problems, schema, points, asks, spots, holdings, fit, updated } = runExamples()
  expect(result.buyerBound).toBeLessThan(result.averageHedgingCost)
  expect(result.averageHedgingCost).toBeLessThan(result.sellerBound)
  expect(needsMorePaths).toBe(true)
  expect(problems.map(({ field }) => field)).toEqual(['product.strike'])
  expect(schema.title).toBe('Hurdle job')
  expect(asks[1]).toBe(result.sellerBound)
  expect(asks[0]).toBeLessThan(asks[2])
  expect(holdings).toHaveLength(spots.length)
  expect(updated.startVol).toBeGreaterThan(fit.model.startVol)

  for (const { warnings, warningCodes } of [result, points[0].result, fit]) {
    expect(warnings.length).toBeGreaterThan(0)
    expect(warnings).toEqual(warningCodes.map(() => expect.any(String)))
  }
})

test('docs/library.md lists every exported function', () => {
  const listed = [...page.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name)
  expect([...listed, 'InputError'].sort()).toEqual(Object.keys(library).sort())
})

test('the example in the comment on conditionOn gives the volatility that it states', () => {
  const model = { kind: 'garch', mu: 0.07, vol: 0.16, alpha: 0.08, beta: 0.9 } as const
  expect(library.conditionOn(model, [100, 101, 96], 252)).toMatchObject({ startVol: expect.closeTo(0.27, 2) })
})
