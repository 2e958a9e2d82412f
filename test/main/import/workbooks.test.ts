import { strToU8, zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { isErrorCell } from '../../../src-main/import/cells/numbers.ts'
import { readWorkbook } from '../../../src-main/import/formats/workbook.ts'
import { read } from '../../support/files.ts'

const FORMATS = ['0.000%;[Red]-0.000%', '0.00&quot;%&quot;', '0.00_%']
/** The index of each cell style. */
const STYLE = { date: 1, percent: 2, ownPercent: 3, quotedSign: 4, padded: 5 }

const link = (type, target) => `<Relationship Id="${type}" Type="http://example.org/${type}" Target="${target}"/>`
const styled = (style, value) => `<c s="${STYLE[style]}"><v>${value}</v></c>`
const cellOf = (cell) =>
  typeof cell === 'number'
    ? `<c><v>${cell}</v></c>`
    : cell.startsWith('<')
      ? cell
      : `<c t="inlineStr"><is><t>${cell}</t></is></c>`

/** A workbook of one sheet. A cell is a number, a text, or its own XML. */
function packed(rows, { folder = 'xl', name = 'workbook.xml', settings = '' } = {}) {
  const parts = {
    '_rels/.rels': link('officeDocument', `/${folder}/${name}`),
    [`${folder}/${name}`]: `<workbook><sheet name="Sheet1" r:id="worksheet"/>${settings}</workbook>`,
    [`${folder}/_rels/${name}.rels`]: link('worksheet', '../sheets/one.xml') + link('styles', 'styles.xml'),
    [`${folder}/styles.xml`]:
      FORMATS.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join('') +
      `<cellXfs>${[0, 14, 10, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs>`,
    'sheets/one.xml': `<worksheet>${rows.map((row) => `<row>${row.map(cellOf).join('')}</row>`).join('')}</worksheet>`,
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])))
}

const textsOf = (cells, options?) => readWorkbook(packed([cells], options)).get('Sheet1')!.head[0].cells

it('finds the workbook’s part by the package’s link', async () => {
  const rows = [['Date', 'Close'], ...[113, 114].map((close, i) => [styled('date', 45670 + i), close])]
  const { series } = await read(packed(rows, { folder: 'book', name: 'workbook2.xml' }))
  expect(series).toMatchObject([{ dates: ['2025-01-13', '2025-01-14'], closes: [113, 114] }])
})

describe('a cell formatted as a percentage', () => {
  it('reads as it is shown, unless the sign is only decoration', () => {
    const cells = [styled('percent', 0.043), styled('ownPercent', -0.0057), styled('quotedSign', 4.3)]
    expect(textsOf([...cells, styled('padded', 4.3)])).toEqual(['4.3%', '-0.57%', '4.3', '4.3'])
  })

  it.each(['Zero rate (%)', 'Zero rate'])('is the same rate under %s', async (heading) => {
    const rows = [
      ['Term', heading],
      ['3M', styled('percent', 0.043)],
      ['1Y', styled('percent', 0.04125)],
    ]
    expect((await read(packed(rows))).curves[0].points).toEqual([
      [0.25, 0.043],
      [1, 0.04125],
    ])
  })
})

describe('a formula', () => {
  it('gives its stored result, or says that it has none', () => {
    const stored = ['<c><f>A1</f><v>0</v></c>', '<c t="str"><f>""</f><v></v></c>', '<c t="e"><f>A1</f><v>#REF!</v></c>']
    const lacking = ['<c><f>50*2</f></c>', '<c><f t="shared" si="0"/><v/></c>', '<c t="str"><f>A1</f></c>']
    expect(textsOf([...stored, ...lacking])).toEqual(['0', '', '#REF!', '#NO VALUE!', '#NO VALUE!', '#NO VALUE!'])
  })

  it('has no result if its 0 is the placeholder of a workbook that was never calculated', () => {
    const cells = ['<c><f>50*2</f><v>0</v></c>', '<c><f>50*2</f><v>100</v></c>', 0]
    expect(textsOf(cells, { settings: '<calcPr fullCalcOnLoad="1"/>' })).toEqual(['#NO VALUE!', '100', '0'])
  })
})

it('tells the errors of spreadsheets and terminals from other text', () => {
  const errors = `#NO VALUE!,#N/A,#REF!,#DIV/0!,#NAME?,#NULL!,#SPILL!,#GETTING_DATA,#####,#NV,#WERT!,#BEZUG!,#ÜBERLAUF!,
    #VALEUR!,#NOM?,#¡VALOR!,#N/D,Err:502,Fehler:522,#N/A N/A,#N/A Invalid Security,#N/A Requesting Data...`
  expect(errors.split(/,\s*/).filter((text) => !isErrorCell(text))).toEqual([])
  expect(['', '#', '#12', '# of contracts', '#NAV', 'N/A', 'ERR', '0', 'null'].filter(isErrorCell)).toEqual([])
})
