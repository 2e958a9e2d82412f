import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import type { Workstation } from '../../workstation/workstation.ts'
import { rendererFile, SECURITY_HEADERS } from '../renderer-files.ts'

/** Large enough for one upload chunk, or for a large table that is being exported. */
const MAX_BODY_BYTES = 32 * 2 ** 20

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain', Connection: 'close' }).end(reason)
}

function isSameSecret(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)]
  return a.length === b.length && timingSafeEqual(a, b)
}

async function answerCall(workstation: Workstation, name: string, request: IncomingMessage, response: ServerResponse) {
  if (!(Number(request.headers['content-length']) <= MAX_BODY_BYTES)) {
    return refuse(response, 413, 'The request is too large, or does not say how large it is.')
  }
  const input = await json(request).catch(() => undefined)
  if (input === undefined) return refuse(response, 400, 'The request is not JSON.')
  const reply = await workstation.call(name, input)
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/json' }).end(JSON.stringify(reply))
}

function streamEvents(workstation: Workstation, response: ServerResponse): void {
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' }).flushHeaders()
  const stop = workstation.listen((event) => response.write(`data: ${JSON.stringify(event)}\n\n`))
  response.on('close', stop)
}

/**
 * Serves the workstation on a random port of 127.0.0.1. Every address starts with a secret token, which keeps out
 * other users and programs; the Host and Origin checks keep out other web pages, even by DNS rebinding.
 */
export async function serve(workstation: Workstation, rendererFolder: string): Promise<{ url: string; close(): void }> {
  const token = randomBytes(24).toString('base64url')
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`

  server.on('request', (request, response) => {
    const { method, headers } = request
    const [, secret = '', ...rest] = (request.url ?? '').split('?')[0].split('/')
    const route = rest.join('/')
    if (headers.host !== host) return refuse(response, 403, 'Wrong Host.')
    if (headers.origin !== undefined && headers.origin !== `http://${host}`)
      return refuse(response, 403, 'Wrong Origin.')
    if (!isSameSecret(secret, token)) return refuse(response, 403, 'Use the whole address that Hurdle printed.')
    if (rest.length === 0) return void response.writeHead(307, { Location: `/${token}/` }).end()
    if (method === 'POST' && route.startsWith('call/')) return void answerCall(workstation, rest[1], request, response)
    if (method === 'GET' && route === 'events') return streamEvents(workstation, response)
    const file = method === 'GET' ? rendererFile(rendererFolder, route) : undefined
    if (!file) return refuse(response, 404, 'Not found.')
    response.writeHead(200, file.headers).end(file.body)
  })

  return {
    url: `http://${host}/${token}/`,
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}
