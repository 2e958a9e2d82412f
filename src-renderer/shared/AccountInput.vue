<!-- An account's name, with the book's accounts offered. An empty field gives undefined. -->
<script setup lang="ts">
import { NInput } from 'naive-ui'
import { useId } from 'vue'
import { useWorkstation } from '../state/store.ts'
import { useFieldAttributes } from '../ui/form.ts'

const account = defineModel<string | undefined>()
const workstation = useWorkstation()
const [attributes, list] = [useFieldAttributes(), useId()]
</script>

<template>
  <NInput
    :value="account ?? ''"
    :status="attributes.status"
    :input-props="{ ...attributes.inputProps, list }"
    placeholder="None"
    @update:value="account = $event.trim() === '' ? undefined : $event"
  />
  <datalist :id="list">
    <option v-for="name in workstation.book.accounts" :key="name" :value="name" />
  </datalist>
</template>
