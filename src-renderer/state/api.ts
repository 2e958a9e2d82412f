import type { Bridge, CallName, Input, Output } from '../../src-main/api/index.ts'
import { errorOf, type Reply } from '../../src-main/domain/failure.ts'

let events: EventSource | undefined

const browserBridge: Bridge = {
  async call(name, input) {
    const response = await fetch(`call/${name}`, { method: 'POST', body: JSON.stringify(input) }).catch(() => {
      throw new Error('Hurdle is no longer running. Start it again, and open the new address.')
    })
    if (!response.ok) throw new Error(await response.text())
    return response.text()
  },
  listen(listener) {
    events ??= new EventSource('events')
    events.addEventListener('message', ({ data }) => listener(JSON.parse(data)))
    events.addEventListener('open', () => listener({ type: 'changed' })) // catch up on changes made before the stream opened
  },
}

/** The desktop's preload script provides its own bridge. */
export const bridge = (window as { hurdle?: Bridge }).hurdle ?? browserBridge

/**
 * Copies the input without Vue's proxies. NaN is sent as text, because JSON would turn it into null, which some fields
 * accept.
 */
const toPlain = (input: unknown) =>
  JSON.parse(JSON.stringify(input, (_, value) => (Number.isNaN(value) ? 'NaN' : value)))

export async function call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  const reply: Reply<Output<Name>> = JSON.parse(await bridge.call(name, toPlain(input)))
  if (!reply.ok) throw errorOf(reply)
  return reply.value
}
