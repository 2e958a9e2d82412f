<script setup lang="ts">
import { NButton } from 'naive-ui'
import { useTemplateRef } from 'vue'
import { useWorkstation } from '../app/store.ts'

const workstation = useWorkstation()
const picker = useTemplateRef('picker')

function takePicked(): void {
  workstation.importing = picker.value!.files?.[0]
  picker.value!.value = '' // so that the same file can be picked again
}
</script>

<template>
  <NButton @click="picker?.click()"
    >Import…<input ref="picker" type="file" hidden @click.stop @change="takePicked"
  /></NButton>
</template>
