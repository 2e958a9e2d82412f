<script setup lang="ts">
import { useRouter } from 'vue-router'
import { outcomeFields } from '../../src-main/display/trade-fields.ts'
import type { TradeOutcome } from '../../src-main/domain/run.ts'
import DataTable from '../ui/DataTable.vue'
import { columnsOf } from '../ui/table.ts'

defineProps<{ trades: TradeOutcome[] }>()

const router = useRouter()
const columns = columnsOf(outcomeFields, { sortable: true, clip: 240, signed: ['P&L'] })
</script>

<template>
  <DataTable label="P&L by trade" :columns="columns" :rows="trades" @open="router.push(`/trade/${$event.id}`)" />
</template>
