<!-- Offers a valuation date that suits the book's trades and closes. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import type { DateAdvice } from '../../src-main/domain/valuation-date.ts'
import { call } from '../state/api.ts'
import { useCommand } from '../ui/commands.ts'

defineProps<{ advice: DateAdvice }>()
const attempt = useCommand()
</script>

<template>
  <div class="row advice" role="alert">
    <span class="spacer">{{ advice.message }}</span>
    <NButton
      v-for="({ date, basis }, i) in advice.dates"
      :key="date"
      :type="i === 0 ? 'primary' : 'default'"
      @click="attempt(() => call('book.configure', { valuationDate: date }))"
    >
      Value on {{ date }}, {{ basis }}
    </NButton>
  </div>
</template>

<style scoped>
.advice {
  padding: 6px 12px;
  border: 1px solid var(--caution);
  border-radius: 6px;
  background: color-mix(in srgb, var(--caution) 10%, var(--panel));
}
</style>
