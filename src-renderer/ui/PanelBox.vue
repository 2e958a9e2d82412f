<script setup lang="ts">
defineProps<{ title?: string }>()
</script>

<template>
  <section class="stack panel" :aria-label="title">
    <div v-if="title || $slots.actions" class="row">
      <h2 v-if="title">{{ title }}</h2>
      <span v-if="title" class="spacer" />
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
.panel {
  gap: 8px;
  padding: 10px 12px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
}
</style>
