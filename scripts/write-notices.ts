// Writes NOTICES.md from what the bundler took in, and from the notices that it cannot see.
import { readFileSync, writeFileSync } from 'node:fs'
import { groupsOf } from '../src-engine/numerics/collections.ts'

interface Bundled {
  name: string
  identifier?: string
  text?: string
}

const read = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8').replaceAll('\r', '')

const bundled = ['main', 'renderer'].flatMap((part): Bundled[] => JSON.parse(read(`out/${part}/licenses.json`)))
const inter = read('node_modules/@fontsource-variable/inter/LICENSE')
const openFontLicence = inter.slice(inter.indexOf('This Font Software is licensed'))
const unseen: Bundled[] = [
  { name: 'Apache ECharts (notice)', text: read('node_modules/echarts/NOTICE') },
  { name: 'd3, within Apache ECharts', text: read('node_modules/echarts/licenses/LICENSE-d3') },
  { name: '@fontsource-variable/inter', text: inter },
  { name: 'Roboto, within pdfmake', text: `Copyright 2011 The Roboto Project Authors\n\n${openFontLicence}` },
]

const works = [...new Map([...bundled, ...unseen].map((one) => [one.name, one])).values()]
const textOf = ({ text, identifier }: Bundled) =>
  text?.trim() ?? `${identifier} licence. The package ships no text of it.`
const sections = groupsOf(
  works.sort((a, b) => a.name.localeCompare(b.name, 'en')),
  textOf,
).map((group) => `## ${group.map(({ name }) => name).join(', ')}\n\n~~~~text\n${textOf(group[0])}\n~~~~`)

writeFileSync(
  new URL('../NOTICES.md', import.meta.url),
  [
    '# Notices',
    'Hurdle bundles the works below. Packages that are installed beside it, Electron among them, carry their own ' +
      'licence files. `npm ci` rewrites this page.',
    ...sections,
  ].join('\n\n') + '\n',
)
