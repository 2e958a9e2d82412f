// Preloaded into a timed process: writes its peak memory, in kB, as the last line of standard error.
process.on('exit', () => console.error(process.resourceUsage().maxRSS))
