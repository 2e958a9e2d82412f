<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { outcomeFields } from '../../src-main/display/risk-fields.ts'
import type { TradeOutcome } from '../../src-main/domain/run.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import { columnsOf } from '../ui/table.ts'

defineProps<{ trades: TradeOutcome[] }>()
const workstation = useWorkstation()
const router = useRouter()
const columns = computed(() =>
  columnsOf(outcomeFields(workstation.currency), { sortable: true, clip: 240, signed: ['P&L'] }),
)
</script>

<template>
  <DataTable label="P&L by trade" :columns="columns" :rows="trades" @open="router.push(`/trade/${$event.id}`)" />
</template>
