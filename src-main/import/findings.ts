const SHOWN = 3

/** What a reader left out or doubts. Each kind becomes one warning, which names its first few places. */
export class Findings {
  readonly #found = new Map<string, { places: string[]; count: number }>()

  note(finding: string, place: string): void {
    const found = this.#found.get(finding) ?? { places: [], count: 0 }
    if (found.count++ < SHOWN) found.places.push(place)
    this.#found.set(finding, found)
  }

  get warnings(): string[] {
    return Array.from(this.#found, ([finding, { places, count }]) => {
      const more = count > SHOWN ? ` and ${count - SHOWN} more` : ''
      return `${finding}: ${places.join(', ')}${more}.`
    })
  }
}
