import { extractText } from 'unpdf'

/** Each page's words, as a reader would copy them. */
export const pdfPages = async (bytes) =>
  (await extractText(new Uint8Array(bytes))).text.map((page) => page.replace(/\s+/g, ' '))
