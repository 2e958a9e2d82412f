/** Rounds to so many significant figures. */
export const toFigures = (x: number, figures: number): number => Number(x.toPrecision(figures))
