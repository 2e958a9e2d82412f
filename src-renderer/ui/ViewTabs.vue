<script setup lang="ts">
import { RouterLink } from 'vue-router'

/** A view's route is `base`, a slash and the view's key. */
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
