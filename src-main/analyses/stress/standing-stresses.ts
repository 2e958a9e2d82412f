import { blankStress, type Stress } from '../../domain/stress.ts'
import type { BookFile } from '../../store/book-file.ts'

const CURRENCY_STRESSES: Stress[] = [
  { ...blankStress('Currencies fall'), fx: -0.1 },
  { ...blankStress('Currencies rise'), fx: 0.1 },
]

/** The saved stresses. If the book is exposed to a currency and none of them moves one, two that do follow them. */
export function standingStresses(book: BookFile): Stress[] {
  const { stresses } = book.settings
  const { assets, assetIds } = book.runs.get().inputs
  const currencies = book.assets.all().filter(({ kind }) => kind === 'currency')
  const isCurrency = (id: number) => currencies.some((currency) => currency.id === id)
  const exposed = [...assetIds.flat(), ...assets.flatMap(({ id, held }) => (held === 0 ? [] : id))]
  const isMoved = stresses.some(({ fx, assets: own }) => fx || own.some(({ assetId }) => isCurrency(assetId)))
  if (isMoved || !exposed.some(isCurrency)) return stresses
  return [...stresses, ...CURRENCY_STRESSES.filter(({ name }) => stresses.every((saved) => saved.name !== name))]
}
