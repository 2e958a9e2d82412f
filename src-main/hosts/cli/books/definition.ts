import type { CommandDefinition } from '../../../command-line/command.ts'
import { BOOK_ARGUMENT, param, required, TRADE_ARGUMENT, withDefault } from '../../../command-line/parameters.ts'
import { CALENDAR_NAMES } from '../../../domain/holidays.ts'

const args = { book: BOOK_ARGUMENT }

/** The commands that create, configure, run and inspect a book. */
export const bookCommands = {
  new: { description: 'write an empty book to a new file', args },
  sample: { description: 'write the sample book to a new file', args },
  backup: {
    description: 'back a book up now, and list its backups',
    args,
    flags: { list: param.toggle('only list the backups') },
  },
  restore: {
    description: 'write a backup of a book to a new file',
    args,
    flags: {
      backup: withDefault(param.count('number', 'the backup’s number in the list, where 1 is the newest'), 1),
      out: param.text('file', 'the new file; beside the book if left out'),
    },
  },
  settings: {
    description: 'print a book’s settings, after any changes',
    args,
    flags: {
      date: param.date('date', 'the valuation date'),
      calendar: param.choice('name', 'the calendar of trading days', CALENDAR_NAMES),
      rate: param.number('rate', 'a flat, continuously compounded interest rate, as a decimal'),
      currency: param.text('code', 'the book’s currency, which capital, totals and limits are in'),
      paths: param.count('count', 'the number of paths for each trade'),
      seed: param.count('seed', 'the seed of the random numbers'),
      confidence: param.number('level', 'the chance that capital lasts one year, as a decimal'),
      from: param.text('file', 'JSON with any of the settings as printed, such as limits, stresses and holidays'),
    },
  },
  run: {
    description: 'value a book and store the run',
    args,
    flags: { date: param.date('date', 'move the valuation date to this date first') },
  },
  runs: { description: 'list the stored runs', args },
  audit: {
    description: 'list every change to the trades, every split and every import of trades',
    args,
    flags: {
      trade: param.count('id', 'list only the changes to this trade'),
      undo: param.count('change', 'first restore the trade to its state before this change'),
      undoSplit: param.count('split', 'first undo this split, or restore it if it was undone'),
      undoImport: param.count('import', 'first take back all that this import booked'),
    },
  },
  life: { description: 'print a trade’s fixings, payments and state so far', args: { ...args, trade: TRADE_ARGUMENT } },
  report: {
    description: 'write a report on the latest run, or on one trade',
    args,
    flags: {
      out: required(param.text('file', 'a .pdf, .html, .xlsx or .csv file')),
      trade: param.count('id', 'report on this trade only'),
    },
  },
} satisfies Record<string, CommandDefinition>
