import { FIT_METHODS } from '../../../../src-engine/models/definition.ts'
import { MODEL_CHOICES } from '../../../../src-engine/models/index.ts'
import type { CommandDefinition } from '../../../command-line/command.ts'
import { BOOK_ARGUMENT, IMPORT_FLAGS, param, READING_FLAGS, required } from '../../../command-line/parameters.ts'
import { STEP_LENGTHS } from '../../../domain/dates.ts'

const fitFlags = (defaultModel: string) => ({
  from: param.date('date', 'the first date to use, as YYYY-MM-DD'),
  to: param.date('date', 'the last date to use'),
  model: param.choice('kind', `the model; if left out, ${defaultModel}`, MODEL_CHOICES),
  method: param.choice('method', 'the estimation method; the model’s default if left out', FIT_METHODS),
  steps: param.choice(
    'steps',
    'the step length to fit on; that of the history if left out',
    Object.keys(STEP_LENGTHS) as (keyof typeof STEP_LENGTHS)[],
  ),
})

const DATA_KINDS = 'a broker’s statement, trades, prices, exchange rates, dividends, splits, an option chain or a curve'
const TABLE_FILE = required(param.text('file', 'an .xlsx or .csv file'))

/** The commands that read files, fit models, and move data in and out of a book. */
export const dataCommands = {
  inspect: {
    description: 'print what an import would read, and store nothing',
    args: { file: required(param.text('file', DATA_KINDS)) },
    flags: IMPORT_FLAGS,
  },
  fit: {
    description: 'fit an asset model to a price history',
    args: { file: required(param.text('file', 'a price history')) },
    flags: {
      ...READING_FLAGS,
      ...fitFlags('garch'),
      series: param.text('name', 'the series to fit, if the file has several'),
    },
  },
  import: {
    description: 'import files into a book, each wholly or not at all; a statement’s positions are accepted',
    args: { book: BOOK_ARGUMENT, files: required(param.texts('files', DATA_KINDS)) },
    flags: {
      ...IMPORT_FLAGS,
      series: param.texts('names', 'the histories or chains to import; all if left out'),
      as: param.text('asset', 'the asset to import a single series into'),
      dryRun: param.toggle('print what would change, and store nothing'),
    },
  },
  refit: {
    description: 'fit a book’s assets, measure their correlations, and compare each model with its data',
    args: {
      book: BOOK_ARGUMENT,
      assets: param.texts(
        'assets',
        'the assets to fit; if left out, all that were fitted before, and those traded or held that have a history and no model yet',
      ),
    },
    flags: fitFlags('the asset’s own, or gjr-student-t for a first fit (garch with --method moments)'),
  },
  export: {
    description: 'write a book’s trades and hedges, in the form that import reads',
    args: { book: BOOK_ARGUMENT },
    flags: { out: TABLE_FILE },
  },
  template: {
    description: 'write a file of trades to fill in, with an example of each product',
    args: { file: TABLE_FILE },
  },
} satisfies Record<string, CommandDefinition>
