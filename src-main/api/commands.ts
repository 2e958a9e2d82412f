// What the menus and the keyboard can ask of the window. A key goes with Ctrl, or on a Mac with ⌘.

export const SCREENS = {
  '/book': 'Book',
  '/ticket': 'Ticket',
  '/hedges': 'Hedges',
  '/risk': 'Risk',
  '/market': 'Market data',
  '/options': 'Option screen',
  '/lab': 'Hedge lab',
}

const ACTIONS = {
  new: { label: 'New book…', key: 'N' },
  open: { label: 'Open book…', key: 'O' },
  sample: { label: 'Open the sample book' },
  backups: { label: 'Backups…' },
  import: { label: 'Import…', key: 'I' },
  report: { label: 'Risk report as PDF…', key: 'P' },
  settings: { label: 'Settings…', key: ',' },
  run: { label: 'Run book', key: 'Enter' },
}

export type Command = keyof typeof ACTIONS | keyof typeof SCREENS

export const COMMANDS = {
  ...ACTIONS,
  ...Object.fromEntries(Object.entries(SCREENS).map(([path, label], i) => [path, { label, key: String(i + 1) }])),
} as Record<Command, { label: string; key?: string }>
