// npm run validate [-- --seed N --only TEXT --basis hermite --write]: compares our results with every published case.
import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { markdownOf } from './markdown.ts'
import { cases, compare } from './tables.ts'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
    basis: { type: 'string', default: 'linear' },
    write: { type: 'boolean' },
  },
})
const cell = (x) => (typeof x === 'number' ? String(Number(x.toPrecision(4))) : x).padStart(12)
const line = (name, ...cells) => console.log(`  ${name.padEnd(30)}${cells.map(cell).join('')}`)
const MEETS = { published: 'published', baseline: 'independent', none: 'too noisy' }

const [tested, compared] = [[], []]
for (const one of cases.filter(({ id }) => id.includes(values.only))) {
  console.log(`\n${one.id} (${one.source})`)
  line('', 'ours', '± error', 'published', 'independent', 'must meet', 'tolerance', 'gap/tol.')
  const rows = compare(one, { seed: Number(values.seed), basis: values.basis })
  compared.push({ ...one, rows })
  for (const row of rows) {
    const verdict = row.gap === null ? [] : [row.gap.toFixed(2), ...(row.missed ? ['MISSED'] : [])]
    line(
      row.key,
      row.ours,
      Number(row.error.toPrecision(2)),
      row.published,
      row.independent,
      MEETS[row.expect],
      row.tolerance,
      ...verdict,
    )
    if (row.gap !== null) tested.push({ id: one.id, ...row })
  }
}

if (values.write) writeFileSync(new URL('../../docs/published-tables.md', import.meta.url), markdownOf(compared))

const missed = tested.filter((row) => row.missed)
console.log(`\nSeed ${values.seed}: ${tested.length - missed.length} of ${tested.length} figures within tolerance.`)
for (const { id, key, gap } of missed) console.log(`  missed: ${id} ${key}, by ${gap.toFixed(2)} tolerances`)
process.exitCode = tested.length > 0 && missed.length <= tested.length / 100 ? 0 : 1
