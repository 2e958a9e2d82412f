export class Complex {
  readonly re: number
  readonly im: number

  constructor(re: number, im = 0) {
    this.re = re
    this.im = im
  }

  plus({ re, im }: Complex): Complex {
    return new Complex(this.re + re, this.im + im)
  }

  minus({ re, im }: Complex): Complex {
    return new Complex(this.re - re, this.im - im)
  }

  times({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re)
  }

  over({ re, im }: Complex): Complex {
    const square = re * re + im * im
    return new Complex((this.re * re + this.im * im) / square, (this.im * re - this.re * im) / square)
  }

  /** slope·z + offset */
  scaled(slope: number, offset = 0): Complex {
    return new Complex(slope * this.re + offset, slope * this.im)
  }

  exp(): Complex {
    const size = Math.exp(this.re)
    return new Complex(size * Math.cos(this.im), size * Math.sin(this.im))
  }

  /** The principal branch of the logarithm. */
  log(): Complex {
    return new Complex(Math.log(this.re * this.re + this.im * this.im) / 2, Math.atan2(this.im, this.re))
  }

  /** The square root whose real part is not negative. */
  sqrt(): Complex {
    const larger = Math.sqrt((Math.sqrt(this.re * this.re + this.im * this.im) + Math.abs(this.re)) / 2)
    const smaller = this.im / (2 * larger)
    return this.re >= 0 ? new Complex(larger, smaller) : new Complex(Math.abs(smaller), this.im < 0 ? -larger : larger)
  }
}
