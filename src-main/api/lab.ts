export const labInputs = {}

export type LabAnswers = Record<never, never>
