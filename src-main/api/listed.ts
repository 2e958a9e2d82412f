export const listedInputs = {}

export type ListedAnswers = Record<never, never>
