// The window shows our own files, and can reach nothing else.
import { app, protocol, session } from 'electron'
import { RENDERER_FOLDER } from '../installation.ts'
import { rendererFile } from '../renderer-files.ts'

const SCHEME = 'hurdle'
export const APP_URL = `${SCHEME}://app/`

/** The "Copy table" button needs to write to the clipboard. */
const isAllowed = (permission: string) => permission === 'clipboard-sanitized-write'

/** Blocks network access, navigation and new windows. Call it before the app is ready. */
export function confine(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  // Fail every DNS lookup, so that even Chromium's own services cannot reach the network.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND')
  app.commandLine.appendSwitch('no-proxy-server')
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-frame-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
  })
}

export function serveRenderer(): void {
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(APP_URL) ? rendererFile(RENDERER_FOLDER, new URL(url).pathname.slice(1)) : undefined
    return file
      ? new Response(new Uint8Array(file.body), { headers: file.headers })
      : new Response(null, { status: 404 })
  })
  const own = session.defaultSession
  own.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !url.startsWith(APP_URL) }))
  own.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)))
  own.setPermissionCheckHandler((_, permission) => isAllowed(permission))
  own.setDevicePermissionHandler(() => false)
  own.setSpellCheckerLanguages([]) // the spell checker would download dictionaries
  own.on('will-download', (event) => event.preventDefault())
}
