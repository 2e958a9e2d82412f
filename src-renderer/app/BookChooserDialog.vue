<!-- New and Open for the browser host, which has no file dialogs. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import TextInput from '../ui/TextInput.vue'

const { action } = defineProps<{ action: 'book.new' | 'book.open' }>()
const { folder, books } = useWorkstation().view!.locator!
const path = ref('')
const isNew = action === 'book.new'
</script>

<template>
  <FormDialog
    :title="isNew ? 'New book' : 'Open book'"
    :verb="isNew ? 'Create' : 'Open'"
    :submit="() => call(action, { path })"
  >
    <FormField label="Name or full path" name="path"><TextInput v-model="path" /></FormField>
    <p class="muted">A name without a path refers to a book in {{ folder }}</p>
    <div v-if="!isNew" class="row wrap">
      <NButton v-for="book in books" :key="book" @click="path = book">{{ book }}</NButton>
    </div>
  </FormDialog>
</template>
