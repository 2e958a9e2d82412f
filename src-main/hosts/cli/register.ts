// Turns command definitions into Commander's commands.
import { Argument, InvalidArgumentError, Option, type Command } from 'commander'
import { InputError } from '../../../src-engine/base/input.ts'
import { flagOf } from '../../command-line/check-flags.ts'
import type { CommandDefinition } from '../../command-line/command.ts'
import type { Parameter } from '../../command-line/parameters.ts'
import { TABLE_FORMATS } from '../../domain/sheets.ts'
import { formatOf } from '../../export/write.ts'
import { execute, type Handler } from './execute.ts'

const parserOf =
  (parse: NonNullable<Parameter['parse']>) =>
  (text: string, earlier: unknown): unknown => {
    try {
      return parse(text, earlier)
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error
    }
  }

const valueName = ({ placeholder, variadic }: Parameter) => placeholder + (variadic ? '...' : '')

function argumentOf(parameter: Parameter): Argument {
  const { required, help, parse } = parameter
  const argument = new Argument(required ? `<${valueName(parameter)}>` : `[${valueName(parameter)}]`, help)
  return parse ? argument.argParser(parserOf(parse)) : argument
}

function optionOf(key: string, parameter: Parameter): Option {
  const { placeholder, help, parse, choices, required = false, conflicts = [] } = parameter
  const option = new Option(flagOf(key) + (placeholder ? ` <${valueName(parameter)}>` : ''), help)
  if (parse) option.argParser(parserOf(parse))
  if (choices) option.choices(choices)
  return option.default(parameter.default).makeOptionMandatory(required).conflicts(conflicts)
}

/** A file name with the wrong extension is refused before the work, which may be long. */
const tablesOption = () =>
  new Option('--out <file>', 'also write the tables, as .xlsx or .csv').argParser((path) => {
    formatOf(path, TABLE_FORMATS)
    return path
  })

/** `load` imports the commands' handlers. It is called only when one of them is run. */
export function addCommands(
  program: Command,
  definitions: Record<string, CommandDefinition>,
  load: () => Promise<{ commands: object }>,
): void {
  for (const [name, definition] of Object.entries(definitions)) {
    const { description, args = {}, flags = {}, writesTables } = definition
    const command = program.command(name).description(description)
    for (const parameter of Object.values(args)) command.addArgument(argumentOf(parameter))
    for (const [key, parameter] of Object.entries(flags)) command.addOption(optionOf(key, parameter))
    if (writesTables) command.addOption(tablesOption())

    command.action(async () => {
      const { out, ...others } = command.opts()
      const values = {
        args: Object.fromEntries(Object.keys(args).map((key, i) => [key, command.processedArgs[i]])),
        flags: writesTables ? others : command.opts(),
      }
      const handlers = (await load()).commands as Record<string, Handler>
      await execute(definition, handlers[name], values, writesTables ? out : undefined)
    })
  }
}
