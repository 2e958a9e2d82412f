<script setup lang="ts">
import { computed, type Component } from 'vue'
import { RouterLink } from 'vue-router'
import ModelRiskView from '../listed/ModelRiskView.vue'
import OverlayView from './OverlayView.vue'
import StaticView from './StaticView.vue'

const VIEWS: Record<string, { name: string; component: Component }> = {
  overlay: { name: 'Overlay', component: OverlayView },
  static: { name: 'Static hedges', component: StaticView },
  'model-risk': { name: 'Model risk', component: ModelRiskView },
}

const { view } = defineProps<{ view?: string }>()
defineOptions({ inheritAttrs: false })
const current = computed(() => VIEWS[view ?? ''] ?? VIEWS.overlay)
</script>

<template>
  <nav aria-label="Views">
    <RouterLink
      v-for="(one, key) in VIEWS"
      :key="key"
      :to="`/lab/${key}`"
      class="tab"
      :class="{ current: one === current }"
      >{{ one.name }}</RouterLink
    >
  </nav>
  <component :is="current.component" />
</template>

<style scoped>
nav {
  display: flex;
  margin-top: -8px;
  border-bottom: 1px solid var(--line);
}
</style>
