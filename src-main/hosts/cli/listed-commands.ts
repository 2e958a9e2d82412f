import type { Command } from 'commander'

export function addListedCommands(program: Command): void {
  void program
}
