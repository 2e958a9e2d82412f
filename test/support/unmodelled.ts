/** Records a statement in which an account holds some bonds, and returns their names. */
export function holdUnmodelled(book, account, count) {
  const names = Array.from({ length: count }, (_, i) => `Treasury note 4.25% ${2030 + i}`)
  const unmodelled = names.map((name) => ({ name, kind: 'bond', account, quantity: 10_000 }))
  const reconciled = [{ account, date: book.settings.valuationDate, isDated: true, isListed: true, unmodelled }]
  const none = { added: [], before: [] }
  book.imports.add(
    'positions.csv',
    { reconciled, unmodelled: [], changed: 0 },
    { trades: none, hedges: none, splitIds: [] },
  )
  return names
}
