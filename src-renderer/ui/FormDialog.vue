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
      <slot />
      <NAlert v-if="form.failure" type="error">{{ form.failure }}</NAlert>
      <div class="row">
        <span class="spacer" />
        <NButton @click="emit('close')">Cancel</NButton>
        <NButton type="primary" attr-type="submit" :disabled="disabled" :loading="form.busy">{{ verb }}</NButton>
      </div>
    </form>
  </DialogBox>
</template>
