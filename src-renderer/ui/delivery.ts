import { useMessage } from 'naive-ui'
import type { Delivery } from '../../src-main/domain/sheets.ts'
import { useCommand } from './commands.ts'

export const FORMAT_NAMES = { pdf: 'PDF', html: 'Web page (HTML)', xlsx: 'Excel workbook', csv: 'CSV' }

function download(fileName: string, base64: string): void {
  const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))
  const href = URL.createObjectURL(new Blob([bytes]))
  Object.assign(document.createElement('a'), { href, download: fileName }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

/** Returns a function that runs an export, and then downloads the file or shows where it was saved. */
export function useDelivery() {
  const messages = useMessage()
  const attempt = useCommand()
  return (make: () => Promise<Delivery>) =>
    attempt(async () => {
      const delivery = await make()
      if (delivery && 'savedTo' in delivery) messages.success(`Saved ${delivery.savedTo}`)
      else if (delivery) download(delivery.fileName, delivery.base64)
    })
}
