// Streams an XML file through a strict parser. A document type is refused, so no entity is declared and nothing is fetched.
import { parser as saxParser } from 'sax'
import { LineError } from '../line-error.ts'
import { unicodeForm } from './signatures.ts'

const CHUNK_BYTES = 2 ** 16
const MAX_DEPTH = 100

export interface XmlElement {
  name: string
  attributes: Record<string, string>
  line: number
  /** The text directly inside it, which is complete once the element has closed. */
  text: string
}

/** Receives an element after those that enclose it, which start at the root. */
export type XmlVisitor = Partial<Record<'open' | 'close', (element: XmlElement, parents: XmlElement[]) => void>>

const startOf = (bytes: Uint8Array) => new TextDecoder(unicodeForm(bytes)).decode(bytes.subarray(0, 4000))

/** The name of a file's root element, or undefined if the file is not XML. */
export const rootOf = (bytes: Uint8Array): string | undefined =>
  /^(?:\s|<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^\]]*\])?\s*>)*<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)(?:\s*\/?>\s*(?:<|$)|\s+[\w:.-]+\s*=)/i.exec(
    startOf(bytes),
  )?.[1]

export function streamXml(bytes: Uint8Array, { open, close }: XmlVisitor): void {
  const parser = saxParser(true, { position: true, strictEntities: true, maxTagDepth: MAX_DEPTH })
  const parents: XmlElement[] = []
  const refuse = (cause: string): never => {
    throw new LineError(`Line ${parser.line + 1}: ${cause}.`)
  }
  parser.onerror = ({ message }) => refuse(`the XML is damaged or cut short (${message.split('\n')[0].toLowerCase()})`)
  parser.ondoctype = () =>
    refuse('the XML has a document type, which Hurdle does not read, as it could declare entities')
  parser.onopentag = ({ name, attributes }) => {
    const element = { name: name.replace(/^.*:/, ''), attributes, line: parser.line + 1, text: '' } as XmlElement
    open?.(element, parents)
    parents.push(element)
  }
  parser.ontext = parser.oncdata = (text) => {
    if (parents.length > 0) parents.at(-1)!.text += text.trim()
  }
  parser.onclosetag = () => {
    const element = parents.pop()!
    close?.(element, parents)
  }

  for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
    parser.write(bytes.subarray(start, start + CHUNK_BYTES))
  parser.close()
}
