import type { Warning } from '../../src-engine/base/warnings.ts'

const MAX_PLACES_SHOWN = 3

/** Collects the data that a reader skipped or suspects. Each message becomes one warning, which names the first few places. */
export class Findings {
  readonly #found = new Map<string, { code: string; places: string[]; count: number }>()

  /** `place` is a line or a date, such as "line 12". */
  note(code: string, message: string, place: string): void {
    const found = this.#found.get(message) ?? { code, places: [], count: 0 }
    if (found.count++ < MAX_PLACES_SHOWN) found.places.push(place)
    this.#found.set(message, found)
  }

  get warnings(): Warning[] {
    return Array.from(this.#found, ([message, { code, places, count }]) => {
      const more = count > MAX_PLACES_SHOWN ? ` and ${count - MAX_PLACES_SHOWN} more` : ''
      return { code, message: `${message}: ${places.join(', ')}${more}.` }
    })
  }
}
