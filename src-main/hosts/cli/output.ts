/** Prints a result on standard output, and its warnings on standard error too. */
export function printResult<Result extends { warnings: string[] }>(result: Result): void {
  for (const warning of result.warnings) console.error(`warning: ${warning}`)
  console.log(JSON.stringify(result, null, 2))
}

/** A progress line, for a terminal only. */
export function showProgress(label: string, done: number): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${label} ${Math.round(100 * done)}%`)
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
}

export const progressOf = (label: string) => ({ progress: (done: number) => showProgress(label, done) })
