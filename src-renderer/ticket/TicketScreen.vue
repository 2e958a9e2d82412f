<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { isExerciseRow } from '../../src-main/domain/dealings.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import { offeredAssets } from './draft.ts'
import TicketForm from './TicketForm.vue'

const { id } = defineProps<{ id?: number }>()
const workstation = useWorkstation()
// The window holds positions, and the ticket edits one row of the book.
const found = useQuery(
  () => [id, workstation.revision],
  async () => (id ? call('trade.row', { id }) : undefined),
)
const booked = computed(() => found.data)
</script>

<template>
  <p v-if="id && !booked" class="empty">{{ found.failure && `This book has no trade ${id}.` }}</p>
  <div v-else-if="booked && isExerciseRow(booked.row)" class="empty">
    Trade {{ id }} records that part of trade {{ booked.positionId }} ended early. To change it, delete it and record
    that again.
    <NButton @click="$router.push(`/trade/${booked.positionId}/fills`)">Go to the fills</NButton>
  </div>
  <div v-else-if="!booked && offeredAssets(workstation.book).length === 0" class="empty">
    A trade needs an asset, and this book has none yet. Import a price history and fit a model to it.
    <NButton type="primary" @click="$router.push('/market')">Go to Market data</NButton>
  </div>
  <TicketForm v-else :booked="booked" />
</template>
