<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { useWorkstation } from '../state/store.ts'
import { offeredAssets } from './draft.ts'
import TicketForm from './TicketForm.vue'

const { id } = defineProps<{ id?: number }>()
const workstation = useWorkstation()
const trade = computed(() => workstation.book.trades.find((one) => one.id === id))
</script>

<template>
  <p v-if="id && !trade" class="empty">This book has no trade {{ id }}.</p>
  <div v-else-if="!trade && offeredAssets(workstation.book).length === 0" class="empty">
    A trade needs an asset, and this book has none yet. Import a price history and fit a model to it.
    <NButton type="primary" @click="$router.push('/market')">Go to Market data</NButton>
  </div>
  <TicketForm v-else :trade="trade" />
</template>
