<!-- Offers a valuation date that suits the book's trades and closes. -->
<script setup lang="ts">
import { NAlert, NButton } from 'naive-ui'
import type { DateAdvice } from '../../src-main/domain/valuation-date.ts'
import { call } from '../state/api.ts'
import { useCommand } from '../ui/commands.ts'

defineProps<{ advice: DateAdvice }>()
const attempt = useCommand()
</script>

<template>
  <NAlert type="warning" :show-icon="false" style="--n-padding: 6px 12px">
    <div class="row">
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
  </NAlert>
</template>
