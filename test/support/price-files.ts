// Simulated price histories, written as two vendors would. No real market data ships with the project.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseJob } from '../../src-engine/job/job.ts'
import { rebuildPaths } from '../../src-engine/simulation/rebuild.ts'
import { addWeekdays } from '../../src-main/domain/dates.ts'
import { caseNamed, jobOf } from '../reference/tables.ts'

export const LAST_DATE = '2016-10-04'

/** Two correlated daily series that end on `LAST_DATE`, as [{ date, us, euro }]. */
export function simulatedCloses(days = 2500) {
  const { market } = parseJob(jobOf(caseNamed('best-of-put-spx-sx5e-every-1')))
  const [[us, euro]] = rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: [0] }, days - 1)
  return Array.from(us, (_, i) => ({
    date: addWeekdays(LAST_DATE, i + 1 - days),
    us: Number((12 * us[i]).toFixed(2)),
    euro: Number((30 * euro[i]).toFixed(2)),
  }))
}

export const ohlcText = (closes) =>
  ['Date,Open,High,Low,Close,Adj Close,Volume']
    .concat(closes.map(({ date, us }) => [date, us - 1, us + 2, us - 2, us, us / 2, 1000].join(',')))
    .join('\n')

/** A title, two header rows, padding, day-first dates, a holiday printed as zero, and a trailing separator. */
export const wideText = (closes) =>
  ['Simulated indices', 'Date    ;Blue-Chip;  Broad', '        ;   EURO50; EUROALL']
    .concat(
      closes.map(({ date, euro }, i) => {
        const cells = [euro, euro / 10].map((close) => (i === 100 ? 0 : close).toFixed(2).padStart(9))
        return `${date.split('-').reverse().join('.')};${cells.join(';')};`
      }),
    )
    .join('\r\n')

export function writePriceFiles(folder) {
  const closes = simulatedCloses()
  const files = { us: join(folder, 'us-index.csv'), euro: join(folder, 'euro-indices.txt') }
  writeFileSync(files.us, ohlcText(closes))
  writeFileSync(files.euro, wideText(closes))
  return files
}
