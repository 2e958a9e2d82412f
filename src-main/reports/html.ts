import type { Block, ReportDocument, Section } from '../display/document.ts'
import { palettes } from '../display/style.ts'
import { svgOf } from './svg.ts'

const { text, muted, line, caution, bad } = palettes.light

const STYLE = `
  body { max-width: 860px; margin: 32px auto; padding: 0 16px; color: ${text}; font: 14px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
  h1 { margin: 0; font-size: 24px } h2 { margin: 26px 0 6px; font-size: 15px }
  section { break-inside: avoid } .details { break-before: page }
  .quiet, th, small { color: ${muted} } .quiet, small { font-size: 12px } small { display: block; font-weight: 400 }
  .figures { display: flex; justify-content: space-between; gap: 16px; margin: 16px 0 } .figures b { font-size: 22px }
  table { width: 100%; border-collapse: collapse; font-size: 13px } th { font-weight: 500; vertical-align: top }
  th, td { padding: 3px 6px; border-bottom: 1px solid ${line}; text-align: right } .words { text-align: left }
  .alarming { color: ${bad}; font-weight: 600 }
  ul { margin: 0; padding-left: 18px; color: ${caution} } svg { width: 100%; height: auto }`

const escaped = (words: string) => words.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)

function htmlOf(block: Block): string {
  switch (block.kind) {
    case 'text':
      return `<p${block.alarming ? ' class="alarming"' : block.quiet ? ' class="quiet"' : ''}>${escaped(block.text)}</p>`
    case 'warnings':
      return `<ul>${block.warnings.map((warning) => `<li>${escaped(warning)}</li>`).join('')}</ul>`
    case 'chart':
      return svgOf(block.option, block.height)
    case 'figures':
      return `<div class="figures">${block.figures.map((one) => `<div><small>${escaped(one.label)}</small><b>${escaped(one.text)}</b><small>${escaped(one.note)}</small></div>`).join('')}</div>`
    case 'table': {
      const row = (tag: string, cells: string[]) =>
        `<tr>${cells.map((cell, i) => `<${tag}${block.heads[i].words ? ' class="words"' : ''}>${cell}</${tag}>`).join('')}</tr>`
      const heads = block.heads.map(
        ({ title, unit }) => escaped(title) + (unit ? `<small>${escaped(unit)}</small>` : ''),
      )
      return `<table><thead>${row('th', heads)}</thead><tbody>${block.rows.map((cells) => row('td', cells.map(escaped))).join('\n')}</tbody></table>`
    }
  }
}

const sectionsOf = (sections: Section[]) =>
  sections
    .map(
      ({ title, blocks }) =>
        `<section>${title ? `<h2>${escaped(title)}</h2>` : ''}${blocks.map(htmlOf).join('\n')}</section>`,
    )
    .join('\n')

/** One file that loads nothing and runs nothing. */
export const toHtml = ({ title, stamp, summary, details }: ReportDocument): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
<h1>${escaped(title)}</h1>
<p class="quiet">${escaped(stamp)}</p>
${sectionsOf(summary)}
<div class="details">${sectionsOf(details)}</div>
</html>
`
