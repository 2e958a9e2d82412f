// The window shows our own files, and can reach nothing else.
import { app, protocol, session } from 'electron'
import { RENDERER_FOLDER } from '../installation.ts'
import { rendererFile } from '../renderer-files.ts'

const SCHEME = 'hurdle'
export const APP_URL = `${SCHEME}://app/`

/** For "Copy table". */
const isAllowed = (permission: string) => permission === 'clipboard-sanitized-write'

/** To be called before the app is ready. */
export function confine(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  // No name resolves, so not even Chromium's own services can call out.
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
  own.setSpellCheckerLanguages([]) // it would download dictionaries
  own.on('will-download', (event) => event.preventDefault())
}
