<!-- The state of one input: what is in force, or what is missing, with the controls that supply it. -->
<script setup lang="ts">
import type { Need } from '../../src-main/domain/asset-needs.ts'
import TermHint from '../ui/TermHint.vue'

defineProps<{ text: string; need?: Need; marked?: boolean }>()
</script>

<template>
  <div class="row cell">
    <span :class="need ? (need.blocks ? 'bad' : 'caution') : marked ? 'caution' : undefined">
      <span class="sign" :class="{ good: !need && !marked }" aria-hidden="true">{{
        need ? (need.blocks ? '✕' : '!') : '✓'
      }}</span>
      <TermHint :text="need?.message" unfocusable>{{ text }}</TermHint>
    </span>
    <slot />
  </div>
</template>

<style scoped>
.cell {
  min-height: 28px;
}
.sign {
  display: inline-block;
  width: 16px;
  font-weight: 600;
}
</style>
