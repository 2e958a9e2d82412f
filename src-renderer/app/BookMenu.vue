<script setup lang="ts">
import { NButton, NDropdown, type DropdownOption } from 'naive-ui'
import { computed, ref } from 'vue'
import { useCommand } from '../ui/commands.ts'
import { call } from './api.ts'
import ShelfDialog from './ShelfDialog.vue'
import { useWorkstation } from './store.ts'

const workstation = useWorkstation()
const command = useCommand()
const asking = ref<'book.new' | 'book.open'>()

const options = computed((): DropdownOption[] => {
  const recent = workstation.view!.recent.filter((path) => path !== workstation.book.path)
  return [
    { key: 'book.new', label: 'New book…' },
    { key: 'book.open', label: 'Open book…' },
    { key: 'book.openSample', label: 'Open the sample book' },
    ...(recent.length > 0
      ? [
          {
            type: 'group',
            key: 'recent',
            label: 'Recent',
            children: recent.map((path) => ({ key: path, label: path })),
          },
        ]
      : []),
  ]
})

function choose(key: string): void {
  if (key === 'book.openSample') void command(() => call(key, {}))
  else if (key !== 'book.new' && key !== 'book.open') void command(() => call('book.open', { path: key }))
  else if (workstation.view!.shelf) asking.value = key
  else void command(() => call(key, {}))
}
</script>

<template>
  <NDropdown trigger="click" placement="bottom-start" :options="options" @select="choose">
    <NButton quaternary aria-label="Book menu" :title="workstation.book.path">
      <b class="clipped" style="max-width: 220px; line-height: 20px">{{ workstation.book.name }}</b>&nbsp;▾
    </NButton>
  </NDropdown>
  <ShelfDialog v-if="asking" :action="asking" @close="asking = undefined" />
</template>
