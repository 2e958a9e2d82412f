// Holds the order of the folders, as docs/architecture.md describes it. Imports of types count too.
import { readdirSync } from 'node:fs'

const foldersIn = (path) =>
  readdirSync(path, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []))

/** For each folder, its parts from first to last. A part imports only earlier ones, and parts in one list do not import each other. */
const ORDERS = {
  '': ['src-engine', 'src-main', 'src-renderer'],
  'src-engine/': [
    ...['base', 'numerics', 'kernels', 'models', 'market', 'volatility', 'products', 'job'],
    ...['simulation', 'fitting', 'ohmc', 'valuation', 'portfolio'],
    ['screen', 'overlay', 'static-hedges', 'model-risk'],
    ['tasks.ts', 'index.ts'],
  ],
  'src-main/': [
    ...['system', 'domain', 'display', 'store', 'compute', 'market-data', 'runs', 'book', 'import', 'export'],
    ...['command-line', 'analyses', 'reports', 'api', 'workstation', 'hosts'],
  ],
  'src-main/compute/': ['task-runner.ts', 'concurrency.ts', 'local'],
  'src-main/import/': [
    ...['ambiguity.ts', 'line-error.ts', 'findings.ts', 'cells', 'grid', 'formats'],
    ['prices', 'actions', 'chains', 'curves', 'trades'],
    ...['statements', 'read-file.ts', 'staged.ts', 'preview.ts', 'apply'],
  ],
  'src-main/analyses/': ['define.ts', foldersIn('src-main/analyses'), 'index.ts'],
  'src-main/hosts/': ['installation.ts', 'renderer-files.ts', ['worker', 'desktop', 'browser'], 'cli'],
  'src-renderer/': [
    ...[
      'ui',
      'state',
      'shared',
      'import',
      'market',
      'setup',
      'book',
      'risk',
      'trade',
      'ticket',
      'hedges',
      'listed',
      'lab',
    ],
    ...['app', 'main.ts'],
  ],
}

/** What the window may import values from. It may import types from anywhere. */
const WINDOW_SAFE = [
  '^src-engine/(base|numerics|models|market|volatility|products|job)/',
  '^src-main/(domain|display)/',
  '^src-main/analyses/(define|[^/]+/(definition|tables|charts))\\.ts',
  '^src-main/(api/(commands|workstation)|command-line/parameters)\\.ts',
]

const anyOf = (parent, parts) => `^${parent}(${parts.join('|')})(/|$)`

const orderRules = Object.entries(ORDERS).flatMap(([parent, order]) => [
  ...order.flatMap((level, i) =>
    [level].flat().map((part) => ({
      name: 'folder-order',
      comment: `${parent}${part} may import only the parts before it in .dependency-cruiser.js.`,
      from: { path: anyOf(parent, [part]) },
      to: { path: `^${parent || 'src-'}`, pathNot: anyOf(parent, [...order.slice(0, i).flat(), part]) },
    })),
  ),
  {
    name: 'folder-not-in-order',
    comment: 'Give this folder a place in .dependency-cruiser.js.',
    from: { path: `^${parent}`, pathNot: anyOf(parent, order.flat()) },
    to: {},
  },
])

const rules = [
  ...orderRules,
  { name: 'no-cycles', from: {}, to: { circular: true } },
  {
    name: 'engine-is-mathematics',
    comment: 'The engine uses no files, database or window.',
    from: { path: '^src-engine/' },
    to: { path: '^(node:)?fs|node_modules/(electron|better-sqlite3|vue)/' },
  },
  {
    name: 'window-imports',
    comment: 'The window reaches the rest of the main process only through its API.',
    from: { path: ['^src-renderer/', ...WINDOW_SAFE] },
    to: { path: '^src-main/', pathNot: WINDOW_SAFE, dependencyTypesNot: ['type-only'] },
  },
  {
    name: 'window-is-sandboxed',
    comment: 'This code runs in the window, which has no Node and no kernels.',
    from: { path: ['^src-renderer/', ...WINDOW_SAFE] },
    to: {
      path: '^src-engine/(kernels/(workspace|thread-pool)|simulation|ohmc|tasks|index)|^(?!src-|.*node_modules/|package|resources/)|node_modules/(electron|better-sqlite3)/',
      dependencyTypesNot: ['type-only'],
    },
  },
]

export default {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^src-engine/kernels/assembly/' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
}
