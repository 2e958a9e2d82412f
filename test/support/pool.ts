import { join } from 'node:path'
import { childProcessWorkers } from '../../src-main/compute/local/child-process.ts'
import { EnginePool } from '../../src-main/compute/local/pool.ts'
import { ROOT } from './cli.ts'

/** Gives `work` a pool of real workers, and ends them afterwards. */
export async function withPool(work) {
  const pool = new EnginePool(childProcessWorkers(join(ROOT, 'out/main/worker.cjs')))
  try {
    return await work(pool)
  } finally {
    pool.close()
  }
}
