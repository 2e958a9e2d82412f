import { plainWarnings, type Warning } from '../../../src-engine/base/warnings.ts'
import { moneyAsNumber } from '../../domain/money.ts'

/** Rewrites the progress line, on a terminal only. */
function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`)
}

export const clearProgress = (): void => showStatus('')

export const showing = (label: string) => ({
  progress: (done: number) => showStatus(`${label} ${Math.round(100 * done)}%`),
})

/** Prints a result as JSON on standard output, and its warnings on standard error too. */
export function printResult(result: { warnings: Warning[] }): void {
  clearProgress()
  for (const { message } of result.warnings) console.error(`warning: ${message}`)
  console.log(JSON.stringify(plainWarnings(result), moneyAsNumber, 2))
}
