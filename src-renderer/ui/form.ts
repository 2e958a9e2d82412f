import { computed, inject, provide, reactive, ref, type InjectionKey, type Ref } from 'vue'
import { InputError, messageOf, type Problem } from '../../src-engine/base/input.ts'

export const FORM: InjectionKey<{ problems: Ref<Problem[]>; fields: Set<string> }> = Symbol('form')
export const FIELD: InjectionKey<Ref<{ label: string; invalid: boolean }>> = Symbol('field')

export const problemsOf = (error: unknown): Problem[] =>
  error instanceof InputError ? error.problems : [{ field: '', message: messageOf(error) }]

/** The label and heading of a `FormField` in a list of similar rows. Only the first row shows a heading. */
export const inRow = (label: string, row: number, rows: number) => ({
  label: rows > 1 ? `${label} ${row + 1}` : label,
  heading: row === 0 ? label : '',
})

/** Routes each input error to the `FormField` that it names. `failure` holds the errors that match no field. */
export function useForm() {
  const problems = ref<Problem[]>([])
  const fields = reactive(new Set<string>())
  const busy = ref(false)
  provide(FORM, { problems, fields })

  /** Resolves to whether the action succeeded. */
  async function submit(action: () => Promise<unknown>): Promise<boolean> {
    if (busy.value) return false
    busy.value = true
    problems.value = await action().then(() => [], problemsOf)
    busy.value = false
    return problems.value.length === 0
  }

  const failure = computed(() => new InputError(problems.value.filter(({ field }) => !fields.has(field))).message)
  return reactive({ problems, failure, busy, submit })
}

/** An input's accessible name and error status, from the enclosing `FormField`. */
export function useFieldAttributes(label?: string) {
  const field = inject(FIELD, undefined)
  return computed(() => ({
    status: field?.value.invalid ? ('error' as const) : undefined,
    inputProps: { 'aria-label': label ?? field?.value.label, 'aria-invalid': field?.value.invalid },
  }))
}
