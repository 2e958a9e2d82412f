import { z } from 'zod'
import type { Dynamics } from './dynamics.ts'
import { garchDynamics, garchSchema } from './garch.ts'

export const modelSchema = z.discriminatedUnion('kind', [garchSchema])

export type Model = z.output<typeof modelSchema>

export const dynamicsOf = (model: Model, stepYears: number): Dynamics => garchDynamics(model, stepYears)
