// Preloaded into a timed command and its workers: each leaves its peak memory, in kB, in a file of its own.
const { writeFileSync } = process.getBuiltinModule('node:fs')

const report = () =>
  writeFileSync(`${process.env.HURDLE_BENCH_MEMORY}/${process.pid}`, String(process.resourceUsage().maxRSS))

process.on('exit', report)

// A worker is killed rather than left to exit, so it reports with every answer.
const send = process.send?.bind(process)
if (send) {
  process.send = (message) => {
    if (!('progress' in message)) report()
    return send(message)
  }
}
