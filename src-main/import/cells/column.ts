/** One column's cells, with each distinct text kept once. Dates, strikes and tickers repeat, so a large file stays small. */
export class Column {
  /** The distinct texts, and the line on which each first appears. */
  readonly texts: string[] = []
  readonly lines: number[] = []
  readonly #codes: number[] = []
  readonly #known = new Map<string, number>()

  add(text: string, line: number): void {
    let code = this.#known.get(text)
    if (code === undefined) {
      this.#known.set(text, (code = this.texts.push(text) - 1))
      this.lines.push(line)
    }
    this.#codes.push(code)
  }

  textAt(row: number): string {
    return this.texts[this.#codes[row]]
  }

  /** Parses each distinct text once, and returns a function that looks up a row's value. */
  read<Value>(parse: (text: string, line: number) => Value): (row: number) => Value {
    const values = this.texts.map((text, code) => parse(text, this.lines[code]))
    return (row) => values[this.#codes[row]]
  }
}
