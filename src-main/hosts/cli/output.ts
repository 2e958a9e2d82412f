/** A progress line, for a terminal only. */
function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`)
}

export const clearProgress = (): void => showStatus('')

export const progressOf = (label: string) => ({
  progress: (done: number) => showStatus(`${label} ${Math.round(100 * done)}%`),
})

/** Prints a result on standard output, and its warnings on standard error too. */
export function printResult<Result extends { warnings: string[] }>(result: Result): void {
  clearProgress()
  for (const warning of result.warnings) console.error(`warning: ${warning}`)
  console.log(JSON.stringify(result, null, 2))
}
