// Compiles the AssemblyScript kernels and embeds them in a module, so that the engine needs no file to run.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'

const kernels = fileURLToPath(new URL('../src-engine/kernels/', import.meta.url))
let binary: Uint8Array | undefined

/** Every helper is inlined. Saying so here keeps the sources plain TypeScript, which the linter and formatter can read. */
function readFile(name: string, folder: string): string | null {
  const path = resolve(folder, name)
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^(export )?function /gm, '@inline $&') : null
}

const { error } = await asc.main(
  [
    ...['assembly/index.ts', '--baseDir', kernels, '--outFile', 'kernels.wasm'],
    ...['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads', '--use', 'abort='],
    ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
    '--debug', // keeps function names for the profiler
  ],
  { stderr: process.stderr, readFile, writeFile: (_name, contents) => void (binary = contents as Uint8Array) },
)
if (error || !binary) throw error ?? new Error('The compiler wrote no kernels.')

writeFileSync(
  `${kernels}compiled.ts`,
  `// Written by \`npm run build:kernels\`.\nexport const compiledKernels: string = '${Buffer.from(binary).toString('base64')}'\n`,
)
