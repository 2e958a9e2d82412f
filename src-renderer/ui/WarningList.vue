<script setup lang="ts">
import type { Warning } from '../../src-engine/base/warnings.ts'

defineProps<{ warnings: Warning[] }>()
</script>

<template>
  <ul v-if="warnings.length > 0" class="caution" aria-label="Warnings">
    <li v-for="{ message } in warnings" :key="message">{{ message }}</li>
  </ul>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 2px 0 2px 10px;
  border-left: 2px solid var(--caution);
  font-size: 12px;
  list-style: none;
  overflow-wrap: anywhere;
}
</style>
