import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { hosts } from './hosts.ts'

/** Locators that find elements by their visible text. */
const locatorsFor = (page) => ({
  button: (name) => page.getByRole('button', { name, exact: true }),
  link: (name) => page.getByRole('link', { name, exact: true }),
  field: (name) => page.getByLabel(name, { exact: true }),
  chart: (name) => page.getByRole('img', { name }),
  rows: (name) => page.getByRole('table', { name }).locator('tbody tr'),
})

/** `launch` starts the project's host on a home folder that lasts for the test. Any error in the page fails it. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async home({}, use) {
    const home = mkdtempSync(join(tmpdir(), 'hurdle-'))
    await use(home)
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  },
  async launch({ home }, use, { project }) {
    const errors = []
    let running
    await use(async (options) => {
      await running?.close()
      running = await hosts[project.name](home, options)
      running.page.on('pageerror', (error) => errors.push(error.message))
      running.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
      return { ...running, ...locatorsFor(running.page), errors }
    })
    await running?.close()
    expect(errors).toEqual([])
  },
})

/** Makes a book the one that the next launch opens. */
export const resumeOn = (home, book) =>
  writeFileSync(join(home, 'preferences.json'), JSON.stringify({ recent: [book] }))
