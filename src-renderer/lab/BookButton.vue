<!-- Books all the trades of a hedge in one step, and then offers to undo that. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { counted, tradeNumbers } from '../../src-main/display/format.ts'
import type { TradeDraft } from '../../src-main/domain/trade.ts'
import { call } from '../state/api.ts'
import { useCommand } from '../ui/commands.ts'

const { trades } = defineProps<{ trades: TradeDraft[] }>()
const attempt = useCommand()
const booked = ref<number[]>([])
const busy = ref(false)

async function change(action: () => Promise<number[]>): Promise<void> {
  busy.value = true
  await attempt(async () => (booked.value = await action()))
  busy.value = false
}
const book = () => change(async () => (await call('trade.saveAll', { trades })).ids)
const undo = () =>
  change(async () => {
    await Promise.all(booked.value.map((id) => call('trade.delete', { id })))
    return []
  })
</script>

<template>
  <template v-if="booked.length > 0">
    <span class="good" role="status" style="flex: none">
      Booked
      {{ booked.length > 3 ? `trades ${booked[0]} to ${booked.at(-1)}` : tradeNumbers(booked.map((id) => ({ id }))) }}
    </span>
    <NButton :disabled="busy" @click="undo">Undo</NButton>
  </template>
  <NButton v-else-if="trades.length > 0" type="primary" :disabled="busy" @click="book">
    Book {{ counted(trades.length, 'trade') }}
  </NButton>
</template>
