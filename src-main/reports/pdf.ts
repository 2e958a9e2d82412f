import pdfmake from 'pdfmake'
import fontFiles from 'pdfmake/build/vfs_fonts.js'
import type { Content, CustomTableLayout } from 'pdfmake/interfaces.js'
import type { Block, ReportDocument, Section, Table } from '../display/document.ts'
import { palettes } from '../display/style.ts'
import { PAGE_WIDTH, svgOf } from './svg.ts'

const { text: ink, muted, line, caution, bad } = palettes.light

const [regular, medium] = ['Roboto-Regular.ttf', 'Roboto-Medium.ttf']
const { sharedVirtualfs } = pdfmake as unknown as {
  sharedVirtualfs: { writeFileSync(name: string, bytes: Buffer): void }
}
for (const name of [regular, medium]) sharedVirtualfs.writeFileSync(name, Buffer.from(fontFiles[name], 'base64'))
pdfmake.setFonts({ Roboto: { normal: regular, bold: medium, italics: regular, bolditalics: medium } })
pdfmake.setUrlAccessPolicy(() => false)
pdfmake.setLocalAccessPolicy(() => false)

/** Letters that the Roboto font has no glyphs for. */
const UNPRINTABLE = /(?![\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}])\p{L}/u
const SOME_UNPRINTABLE =
  'Some names have letters that this PDF’s font lacks, and that show as boxes. The other formats have them.'

/** A table with few columns gets more space between them. */
const rulesFor = (columns: number): CustomTableLayout => ({
  paddingLeft: (column) => (column === 0 ? 0 : columns > 6 ? 5 : 14),
  hLineWidth: (i) => (i === 0 ? 0 : 0.5),
  hLineColor: () => line,
  vLineWidth: () => 0,
  paddingTop: () => 2,
  paddingBottom: () => 2,
})

/** Past this many characters a word may break, or it would push its table off the page. */
const LONGEST_WORD = 28

function tableOf({ heads, rows }: Table): Content {
  const widest = (column: number) => rows.reduce((most, cells) => Math.max(most, cells[column].length), 0)
  const wordy = [...heads.keys()].filter((column) => heads[column].words)
  const stretched = wordy.reduce((a, b) => (widest(b) > widest(a) ? b : a), wordy[0])
  const aligned = (column: number) => ({ alignment: heads[column].words ? ('left' as const) : ('right' as const) })
  const cellOf = (text: string, column: number) => ({
    text,
    ...aligned(column),
    noWrap: !heads[column].words || widest(column) <= 10,
    ...(text.split(' ').some(({ length }) => length > LONGEST_WORD) && { wordBreak: 'break-all' as const }),
  })
  const head = heads.map(({ title, unit }, column) => ({
    text: unit ? `${title}\n${unit}` : title,
    color: muted,
    ...aligned(column),
  }))
  return {
    table: {
      headerRows: 1,
      dontBreakRows: true,
      widths: heads.map((_, column) => (column === (stretched ?? column) ? '*' : 'auto')),
      body: [head, ...rows.map((cells) => cells.map(cellOf))],
    },
    layout: rulesFor(heads.length),
    fontSize: 8,
  }
}

function contentOf(block: Block): Content {
  switch (block.kind) {
    case 'text':
      if (block.alarming) return { text: block.text, color: bad, bold: true, fontSize: 11, marginTop: 4 }
      return block.quiet
        ? { text: block.text, color: muted, fontSize: 8, marginTop: 4 }
        : { text: block.text, fontSize: 11, lineHeight: 1.15 }
    case 'warnings':
      return { ul: block.warnings, color: caution, fontSize: 8.5, marginTop: 3 }
    case 'chart':
      return { svg: svgOf(block.option, block.height), width: PAGE_WIDTH, font: 'Roboto' }
    case 'table':
      return tableOf(block)
    case 'figures': {
      const columns = block.figures.map(({ label, text, note }) => [
        { text: label, color: muted, fontSize: 8 },
        { text, fontSize: 16, bold: true },
        { text: note, color: muted, fontSize: 8 },
      ])
      return { columns, margin: [0, 6, 0, 6] }
    }
  }
}

/** A table with more rows than this may break across pages. */
const KEPT_TOGETHER = 18

const sectionOf = ({ title, blocks }: Section): Content => ({
  stack: [...(title ? [{ text: title, bold: true, fontSize: 10.5, marginBottom: 3 }] : []), ...blocks.map(contentOf)],
  marginTop: title ? 13 : 6,
  unbreakable: blocks.every(
    (block) =>
      (block.kind === 'table' ? block.rows : block.kind === 'warnings' ? block.warnings : []).length <= KEPT_TOGETHER,
  ),
})

export function toPdf({ title, stamp, summary, details }: ReportDocument): Promise<Buffer> {
  const texts = [
    title,
    stamp,
    ...details.flatMap(({ blocks }) => blocks.flatMap((block) => (block.kind === 'table' ? block.rows.flat() : []))),
  ]
  const lacking: Section[] = texts.some((text) => UNPRINTABLE.test(text))
    ? [{ blocks: [{ kind: 'warnings', warnings: [SOME_UNPRINTABLE] }] }]
    : []
  return pdfmake
    .createPdf({
      info: { title, creator: 'Hurdle', producer: 'Hurdle' },
      pageSize: 'A4',
      pageMargins: [40, 40, 40, 48],
      defaultStyle: { font: 'Roboto', fontSize: 9, color: ink },
      footer: (page, pages) => ({
        columns: [{ text: stamp }, { text: `${page} of ${pages}`, width: 40, alignment: 'right' }],
        color: muted,
        fontSize: 7,
        margin: [40, 16, 40, 0],
      }),
      content: [
        { text: title, fontSize: 17, bold: true },
        { text: stamp, color: muted, fontSize: 8, margin: [0, 2, 0, 4] },
        ...[...summary, ...lacking].map(sectionOf),
        { stack: details.map(sectionOf), pageBreak: 'before' },
      ],
    })
    .getBuffer()
}
