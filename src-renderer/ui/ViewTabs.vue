<script setup lang="ts">
import { RouterLink } from 'vue-router'

/** Each view's key follows `base` in its address. */
defineProps<{ base: string; views: Record<string, { name: string }>; current: { name: string } }>()
</script>

<template>
  <nav aria-label="Views" style="display: flex">
    <RouterLink
      v-for="({ name }, key) in views"
      :key="key"
      :to="`${base}/${key}`"
      class="tab"
      :class="{ current: name === current.name }"
    >
      {{ name }}
    </RouterLink>
  </nav>
</template>
