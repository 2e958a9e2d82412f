import { groupsOf } from '../../src-engine/numerics/collections.ts'

const MARKS = { published: '', baseline: ' †', none: ' ‡' }

const INTRODUCTION = `# Published tables compared with ours

Each cell is **published / ours**. \`npm run validate -- --write\` writes this page, on seed 1 and the papers' own settings.
[Validation](validation.md#where-the-papers-differ) explains the marks:

- † The published figure disagrees with an independent implementation, and ours is tested against that one.
- ‡ The figure is too noisy to test.
- ✗ Ours misses its tolerance on this seed.`

const cellOf = (row) =>
  row
    ? `${row.published} / ${Number(row.ours.toPrecision(4))}${MARKS[row.expect]}${row.gap !== null && row.missed ? ' ✗' : ''}`
    : ''
const lineOf = (cells) => `| ${cells.join(' | ')} |`

/** `compared` is a list of cases, each with the `rows` that `compare` gives. */
export function markdownOf(compared) {
  const tables = groupsOf(compared, ({ source }) => source).map((group) => {
    const keys = [...new Set(group.flatMap(({ rows }) => rows.map(({ key }) => key)))]
    const lines = group.map(({ id, rows }) =>
      lineOf([id, ...keys.map((key) => cellOf(rows.find((row) => row.key === key)))]),
    )
    const head = ['case', ...keys]
    return [
      `## The ${group[0].source.replace(' ', ' paper, ')}\n`,
      lineOf(head),
      lineOf(head.map(() => '---')),
      ...lines,
    ].join('\n')
  })
  return `${[INTRODUCTION, ...tables].join('\n\n')}\n`
}
