export const listedGlossary = {}
