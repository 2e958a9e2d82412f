import { InvalidArgumentError, Option, type Command } from 'commander'
import { isoDate } from '../../api/dates.ts'

export function toNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError(`"${text}" is not a number.`)
  return Number(text)
}

export function toDate(text: string): string {
  if (!isoDate.safeParse(text).success) throw new InvalidArgumentError('It must be a real date, written as YYYY-MM-DD.')
  return text
}

/** Adds the flags that settle an ambiguous file. Their values make a `Reading`. */
export const withReadingFlags = (command: Command): Command =>
  command
    .addOption(new Option('--date-order <order>', 'settles dates such as 01/02/2024').choices(['dmy', 'mdy', 'ymd']))
    .addOption(new Option('--decimal <mark>', 'settles numbers such as 1,234').choices(['point', 'comma']))
