/** Seeded draws for the small simulations that run outside the kernels. */
export class RandomStream {
  #counter = 0
  readonly #key: number
  #spare?: number

  constructor(seed: number) {
    this.#key = scrambled(seed + 1)
  }

  /** A uniform draw, strictly between 0 and 1. */
  uniform(): number {
    return (scrambled(scrambled(this.#counter++) ^ this.#key) + 0.5) / 2 ** 32
  }

  /** A standard normal draw, by Marsaglia's polar method, which generates them in pairs. */
  normal(): number {
    const spare = this.#spare
    this.#spare = undefined
    if (spare !== undefined) return spare
    for (;;) {
      const x = 2 * this.uniform() - 1
      const y = 2 * this.uniform() - 1
      const square = x * x + y * y
      if (square >= 1) continue
      const scale = Math.sqrt((-2 * Math.log(square)) / square)
      this.#spare = y * scale
      return x * scale
    }
  }
}

/** A one-to-one mix of 32 bits, with the multipliers of MurmurHash3. */
export function scrambled(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b)
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
  return (x ^ (x >>> 16)) >>> 0
}
