<script setup lang="ts">
import { NButton } from 'naive-ui'
import { TABLE_FORMATS, type TableFormat } from '../../src-main/domain/sheets.ts'
import { pickFile } from '../import/upload.ts'
import { call } from '../state/api.ts'
import SaveMenu from '../ui/SaveMenu.vue'

const saver = (template: boolean) => (format: TableFormat) => call('export.trades', { format, template })
</script>

<template>
  <NButton @click="pickFile">Import…</NButton>
  <SaveMenu label="Template" :formats="TABLE_FORMATS" :save="saver(true)" />
  <SaveMenu label="Export trades" :formats="TABLE_FORMATS" :save="saver(false)" />
</template>
