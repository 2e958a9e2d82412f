<script setup lang="ts">
import { NButton, NDropdown, type DropdownOption } from 'naive-ui'
import { computed } from 'vue'
import { COMMANDS, type Command } from '../../src-main/api/commands.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import { useCommands } from './commands.ts'

const MENU_COMMANDS: Command[] = ['new', 'open', 'sample', 'backups']

const workstation = useWorkstation()
const attempt = useCommand()
const execute = useCommands()

const options = computed((): DropdownOption[] => {
  const recent = workstation
    .view!.recent.filter((path) => path !== workstation.book.path)
    .map((path) => ({ key: path, label: path }))
  const commands = MENU_COMMANDS.map((key) => ({ key, label: COMMANDS[key].label }))
  return recent.length > 0
    ? [...commands, { type: 'group', key: 'recent', label: 'Recent', children: recent }]
    : commands
})

function choose(key: string): void {
  if (MENU_COMMANDS.includes(key as Command)) execute(key as Command)
  else void attempt(() => call('book.open', { path: key }))
}
</script>

<template>
  <NDropdown trigger="click" placement="bottom-start" :options="options" @select="choose">
    <NButton quaternary :aria-label="`Book menu: ${workstation.book.name}`" :title="workstation.book.path">
      <b class="clipped" style="max-width: max(90px, 100vw - 1170px); line-height: 20px">{{
        workstation.book.name
      }}</b>&nbsp;▾
    </NButton>
  </NDropdown>
</template>
