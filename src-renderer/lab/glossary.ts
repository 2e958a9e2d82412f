export const labGlossary = {}
