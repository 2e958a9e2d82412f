// npm run bench:window [-- browser]: how soon the window answers, and its longest frame while it is busy.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { range } from '../../src-engine/numerics/arrays.ts'
import { addWeekdays } from '../../src-main/domain/dates.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { hosts } from '../e2e/hosts.ts'
import { statementsOf } from './statement.ts'

const home = mkdtempSync(join(tmpdir(), 'hurdle-bench-'))
const sample = join(home, 'Books', 'Sample.hurdle')
let host
const shown = (text) =>
  host.page.waitForFunction((text) => document.body?.textContent.includes(text), text, {
    timeout: 120_000,
    polling: 20,
  })
const press = (text) =>
  host.page.evaluate(
    (text) => [...document.querySelectorAll('button')].findLast((one) => one.innerText === text).click(),
    text,
  )

async function timed(label, work) {
  const start = performance.now()
  const remark = await work()
  console.log(`${label.padEnd(44)}${((performance.now() - start) / 1000).toFixed(2).padStart(6)} s  ${remark ?? ''}`)
}

async function framesDuring(work) {
  await host.page.evaluate(() => {
    const times = (window.frameTimes = [])
    const note = (time) => window.frameTimes === times && (times.push(time), requestAnimationFrame(note))
    requestAnimationFrame(note)
  })
  await work()
  const times = await host.page.evaluate(() => window.frameTimes)
  const gaps = times
    .slice(1)
    .map((time, i) => Math.round(time - times[i]))
    .sort((a, b) => a - b)
  return `frames: median ${gaps[gaps.length >> 1]} ms, longest ${gaps.at(-1)} ms`
}

async function launch(label, text, change) {
  await host?.close()
  if (change) {
    const book = await BookFile.open(sample)
    book.transaction(() => change(book))
    book.close()
  }
  await timed(label, async () => {
    host = await hosts[process.argv[2] ?? 'desktop'](home, { resize: false })
    await shown(text)
  })
}

await launch('first start, until the sample shows', 'Put on the worst')
await timed('  then until it is valued', () => framesDuring(() => shown('Run book')))
await launch('a later start, until the book shows', 'Put on the worst', (book) => book.configure({ paths: 500_000 }))
await press('Run book')
await host.page.waitForTimeout(2000)
await timed('cancelling a run', async () => void (await press('Cancel run'), await shown('Run book')))

const dates = range(5000).map((i) => addWeekdays('2000-01-03', i))
const lines = range(200).flatMap((asset) =>
  dates.map((date, i) => `${date},A${asset},${100 + ((i * asset) % 997) / 100}`),
)
writeFileSync(join(home, 'long.csv'), `Date,Symbol,Close\n${lines.join('\n')}`)
await timed('importing a million rows', () =>
  framesDuring(async () => {
    await host.page.locator('input[type=file]').setInputFiles(join(home, 'long.csv'))
    await shown('all 200')
    await host.page.getByText('all 200').click()
    await shown('New asset')
    await press('Import')
    await shown('Imported long.csv')
  }),
)

await launch('a start on 5,000 trades', '5,000 of 5,000', (book) => {
  const trades = book.trades.all()
  for (let i = trades.length; i < 5000; i++)
    book.trades.save({ ...trades[i % trades.length], reference: undefined, quantity: i })
})
await timed('  scrolling through them', () =>
  framesDuring(() =>
    host.page.getByRole('table', { name: 'Blotter' }).evaluate(async ({ parentElement: box }) => {
      for (let frame = 0; frame < 200; frame++) {
        box.scrollTop += 120
        await new Promise(requestAnimationFrame)
      }
    }),
  ),
)
await timed('  searching them', async () => {
  await host.page.getByLabel('Search trades').fill('autocallable')
  await shown('333 of 5,000')
})
await launch('a start on 5,000 different contracts', '5,000 of 5,000', (book) => {
  for (const { id, ...trade } of book.trades.all())
    book.trades.save({ ...trade, hedging: { hurdleRate: 0.1 + id / 1e6 } }, id)
})

writeFileSync(join(home, 'fills.csv'), statementsOf(100_000)['an activity statement'])
await host.chooseBook('New book', join(home, 'Empty.hurdle'))
await host.page.getByRole('button', { name: 'Book menu' }).getByText('Empty').waitFor()
await timed('previewing 100,000 fills in a new book', async () => {
  await host.page.locator('input[type=file]').setInputFiles(join(home, 'fills.csv'))
  await shown('Comparing the file')
})
await timed('  comparing them with the book', async () => void (await shown('Hedges:')))
await timed('  storing them', async () => void (await press('Import'), await shown('Imported fills.csv')))
await host.close()
rmSync(home, { recursive: true, force: true, maxRetries: 5 })
