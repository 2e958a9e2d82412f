// A minimal XML reader for workbooks, whose elements never nest inside others of the same name.

export interface Element {
  /** The attributes of the opening tag. */
  tag: string
  body: string
}

const patterns = new Map<string, { open: RegExp; close: RegExp }>()

/** Every element of a name, under any namespace prefix. */
export function elements(xml: string, name: string): Element[] {
  if (!patterns.has(name)) {
    patterns.set(name, {
      open: new RegExp(`<(?:\\w{1,9}:)?${name}(?=[\\s/>])([^<>]*)>`, 'g'),
      close: new RegExp(`</(?:\\w{1,9}:)?${name}>`, 'g'),
    })
  }
  const { open, close } = patterns.get(name)!
  const found: Element[] = []
  open.lastIndex = 0
  for (let start = open.exec(xml); start; start = open.exec(xml)) {
    close.lastIndex = open.lastIndex
    const end = start[1].endsWith('/') ? open.lastIndex : close.exec(xml)?.index
    if (end === undefined) break
    found.push({ tag: start[1], body: xml.slice(open.lastIndex, end) })
    open.lastIndex = end
  }
  return found
}

/**
 * Splits a part that may be too large for one string into pieces of about `bytes`, each ending after a `name` element.
 */
export function piecesOf(xml: Buffer, name: string, bytes: number): Buffer[] {
  const prefix = /<\/(\w+:)\w+>\s*$/.exec(xml.subarray(-60).toString())?.[1] ?? ''
  const closing = `</${prefix}${name}>`
  const pieces: Buffer[] = []
  for (let start = 0; start < xml.length; start += pieces.at(-1)!.length) {
    const found = xml.indexOf(closing, start + bytes)
    pieces.push(xml.subarray(start, found < 0 ? xml.length : found + closing.length))
  }
  return pieces
}

export function attribute(tag: string, name: string): string | undefined {
  for (let at = tag.indexOf(`${name}=`); at > 0; at = tag.indexOf(`${name}=`, at + 1)) {
    const quote = at + name.length + 1
    if (tag[at - 1] <= ' ') return tag.slice(quote + 1, tag.indexOf(tag[quote], quote + 1))
  }
  return undefined
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** Decodes XML entities, and Excel's escapes for control characters, such as _x000D_. */
export const unescape = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot|apos);|&#(x[\da-f]{1,5}|\d{1,6});|_(x[\dA-F]{4})_/gi, (_, name, code, escaped) =>
    name ? ENTITIES[name.toLowerCase()] : String.fromCodePoint(Number(`0${code ?? escaped}`)),
  )
