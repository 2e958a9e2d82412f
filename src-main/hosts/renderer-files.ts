import { readdirSync, readFileSync } from 'node:fs'
import { extname, join } from 'node:path'

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

export const SECURITY_HEADERS = {
  // The component library writes its styles into the page, hence the one 'unsafe-inline'.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self'; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
}

/** Serves the built window, one flat folder. A name is looked up in its listing, so no request can reach outside it. */
export function rendererFile(folder: string, requested: string) {
  const name = requested || 'index.html'
  const type = TYPES[extname(name)]
  if (!type || !readdirSync(folder).includes(name)) return undefined
  return { body: readFileSync(join(folder, name)), headers: { ...SECURITY_HEADERS, 'Content-Type': type } }
}
