<script setup lang="ts">
import { TABLE_FORMATS, type Sheet, type TableFormat } from '../../src-main/domain/sheets.ts'
import { call } from '../state/api.ts'
import SaveMenu from '../ui/SaveMenu.vue'

/** `name` is the file name, without its extension. */
const { name, sheets } = defineProps<{ name: string; sheets: () => Sheet[] }>()
const save = (format: TableFormat) => call('export.sheets', { name, format, sheets: sheets() })
</script>

<template>
  <SaveMenu label="Export" :formats="TABLE_FORMATS" :save="save" />
</template>
