// Compiles the AssemblyScript kernels and embeds them in a module, so that the engine needs no file to run.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'

const kernels = fileURLToPath(new URL('../src-engine/kernels/', import.meta.url))
/** In the first page of memory, which is the kernels' own. */
const CONSTANTS_ADDRESS = 32768

/** Every helper is inlined. Saying so here keeps the sources plain TypeScript, which the linter and formatter can read. */
function readFile(name: string, folder: string): string | null {
  const path = resolve(folder, name)
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^(export )?function /gm, '@inline $&') : null
}

async function compileToText(): Promise<string> {
  let text: string | undefined
  const { error } = await asc.main(
    [
      ...['assembly/index.ts', '--baseDir', kernels, '--textFile', 'kernels.wast'],
      ...['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads', '--use', 'abort='],
      ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
      '--debug', // keeps function names for the profiler
    ],
    { stderr: process.stderr, readFile, writeFile: (_name, contents) => void (text = contents as string) },
  )
  if (error || !text) throw error ?? new Error('The compiler wrote no kernels.')
  return text
}

/** V8 builds a vector constant from three instructions at every use, even inside a loop. Reading it from memory takes one. */
function withConstantsInMemory(text: string): string {
  const pool: string[] = []
  const code = text.replace(/\(v128\.const i32x4 ([^)]+)\)/g, (constant, lanes: string) => {
    const words = Uint32Array.from(lanes.split(' '), Number)
    if (words.every((word) => word === 0)) return constant
    const bytes = Buffer.from(words.buffer).toString('hex').replace(/../g, '\\$&')
    if (!pool.includes(bytes)) pool.push(bytes)
    return `(v128.load (i32.const ${CONSTANTS_ADDRESS + 16 * pool.indexOf(bytes)}))`
  })
  return `${code.slice(0, code.lastIndexOf(')'))}(data (i32.const ${CONSTANTS_ADDRESS}) "${pool.join('')}"))`
}

const module = binaryen.parseText(withConstantsInMemory(await compileToText()))
module.setFeatures(binaryen.Features.Atomics | binaryen.Features.SIMD128)
binaryen.setDebugInfo(true)
// Nothing lies in the first kilobyte, so a small constant added to an address can become its instruction's offset.
binaryen.setLowMemoryUnused(true)
module.runPasses(['optimize-added-constants'])

writeFileSync(
  `${kernels}compiled.ts`,
  `// Written by \`npm run build:kernels\`.\nexport const compiledKernels: string = '${Buffer.from(module.emitBinary()).toString('base64')}'\n`,
)
