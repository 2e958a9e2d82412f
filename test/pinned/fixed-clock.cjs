// Loaded before a command. It moves the clock to 2024-03-15, so that the sample book always has that valuation date.
const RealDate = Date
const offset = RealDate.parse('2024-03-15T12:00:00') - RealDate.now()

globalThis.Date = class extends RealDate {
  constructor(...parts) {
    super(...(parts.length > 0 ? parts : [RealDate.now() + offset]))
  }
}
