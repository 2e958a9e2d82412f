// The hot loops. ../calls.ts gives each one's TypeScript signature.
//
// A "row" is one f32 for each path, padded to a multiple of 16 paths. A kernel whose first two
// parameters are `first` and `end` works on that range of paths; `first` is a multiple of 16.
export { useScratch, clear as zero } from './memory'
export { drawNormals, correlate, reshapeNoise, pickNoise } from './random'
export { shiftNoise, weighNoise } from './importance'
export { stepGarch, stepHeston, stepGaram } from './models'
export { operate } from './operations'
export { fill, copy, combine, addProduct, multiply, shift, logarithm, reciprocal, exceeds, addDistance } from './rows'
export { trailVariance, volatilityRatio, softMaximum } from './state'
export { placeKnots, locate, splitCells, scaleSlopes } from './grid'
export { accumulateMoments, accumulateTarget, evaluate } from './regression'
export { planarMoments, planarTarget, planarValues } from './planar'
export { factorise, solve } from './normal-equations'
export { accumulateTransition, solveStrip, subtractHedgeGains } from './strip'
export { keepLowest, nudgeToQuantile, sumLosses } from './tails'
export { chooseExercise, settleExercise, whereExercised } from './exercise'
