<script setup lang="ts">
import { NAlert, NButton } from 'naive-ui'
import DialogBox from './DialogBox.vue'
import { useForm } from './form.ts'

const { submit, width = 620 } = defineProps<{
  title: string
  verb: string
  submit: () => Promise<unknown>
  disabled?: boolean
  width?: number
}>()
const emit = defineEmits<{ close: [] }>()
const form = useForm()

async function confirm(): Promise<void> {
  if (await form.submit(submit)) emit('close')
}
</script>

<template>
  <DialogBox :title="title" :mask-closable="false" :width="width" @close="emit('close')">
    <form class="stack" @submit.prevent="confirm">
      <div class="stack entries"><slot /></div>
      <NAlert v-if="form.failure" type="error">{{ form.failure }}</NAlert>
      <div class="row">
        <span class="spacer" />
        <NButton @click="emit('close')">Cancel</NButton>
        <NButton type="primary" attr-type="submit" :disabled="disabled" :loading="form.busy">{{ verb }}</NButton>
      </div>
    </form>
  </DialogBox>
</template>

<style scoped>
/* A long form scrolls above its buttons. The padding is room for a field's focus ring. */
.entries {
  max-height: calc(100vh - 150px);
  margin: -3px;
  padding: 3px;
  overflow: auto;
}
.entries > :deep(*) {
  flex: none;
}
</style>
