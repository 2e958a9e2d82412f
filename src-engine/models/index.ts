import { z } from 'zod'
import type { ModelDefinition, Variant } from './definition.ts'
import { filteredHistorical } from './filtered-historical.ts'
import { garam } from './garam.ts'
import { garch } from './garch.ts'
import { heston } from './heston.ts'

const registry = [garch, heston, garam, filteredHistorical] as const

type AnyDefinition = (typeof registry)[number]

export const modelSchema = z.discriminatedUnion(
  'kind',
  registry.map(({ schema }) => schema) as [AnyDefinition['schema']],
)

export type Model = z.output<typeof modelSchema>
export type ModelKind = Model['kind']

export const models = Object.fromEntries(
  registry.map((definition) => [definition.schema.shape.kind.value, definition as ModelDefinition<Model>]),
) as Record<ModelKind, ModelDefinition<Model> & { schema: z.ZodObject }>

export const MODEL_KINDS = Object.keys(models) as ModelKind[]

export const definitionOf = (model: Model): ModelDefinition<Model> => models[model.kind]

type KeysOfEach<T> = T extends unknown ? keyof T : never

/** A variant of a model, by the value that `--model` takes. */
export type ModelChoice = KeysOfEach<AnyDefinition['variants']>

/** The methods that a variant declares. */
export type MethodOf<Choice extends ModelChoice> = Extract<
  AnyDefinition['variants'],
  Record<Choice, Variant>
>[Choice]['methods'][number]

export const MODEL_VARIANTS: Record<ModelChoice, Variant> = Object.assign(
  {},
  ...registry.map(({ variants }) => variants),
)

export const MODEL_CHOICES = Object.keys(MODEL_VARIANTS) as ModelChoice[]

export const MODEL_NAMES = Object.fromEntries(
  MODEL_CHOICES.map((choice) => [choice, MODEL_VARIANTS[choice].name]),
) as Record<ModelChoice, string>

export function choiceOf(model: Model): ModelChoice {
  const { variantOf, variants } = definitionOf(model)
  return (variantOf?.(model) ?? Object.keys(variants)[0]) as ModelChoice
}

/** Whether a trader can compute the model's variance from the returns so far. Heston's and GARAM's are hidden. */
export const hasKnownVariance = (model: Model): boolean => definitionOf(model).observedVariances !== undefined

export const hasConstantVolatility = (model: Model): boolean => definitionOf(model).hasConstantVolatility(model)

/** Whether a kind of model is valid only on the steps that it was fitted on. */
export const isTiedToSteps = (kind: ModelKind): boolean => 'stepsPerYear' in models[kind].schema.shape
