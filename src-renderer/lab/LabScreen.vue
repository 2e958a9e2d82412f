<script setup lang="ts">
import { computed, type Component } from 'vue'
import ModelRiskView from '../listed/ModelRiskView.vue'
import ViewTabs from '../ui/ViewTabs.vue'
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
  <div class="row subheading"><ViewTabs base="/lab" :views="VIEWS" :current="current" /></div>
  <component :is="current.component" />
</template>
