<!-- A trade's history: its fixings, its payments and its audit trail. -->
<script setup lang="ts">
import { computed } from 'vue'
import { cashAmount, fixed } from '../../src-main/display/format.ts'
import { paymentFields } from '../../src-main/display/trade-fields.ts'
import { fixingsChart } from '../../src-main/display/fixings.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { cashFlowOf } from '../../src-main/domain/position.ts'
import { levelsOf } from '../../src-main/domain/trade.ts'
import AuditPanel from '../risk/AuditPanel.vue'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import DataTable from '../ui/DataTable.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf } from '../ui/table.ts'

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const life = useQuery(
  () => workstation.revision,
  () => call('trade.life', { id: trade.id }),
)
const steps = computed(() => Math.max(0, (life.data?.fixings.dates.length ?? 0) - 1))
const cash = computed(() => cashFlowOf(trade, trade.paid))
const stateOf = (name: string, value: number) => (name === 'Knocked in' ? (value ? 'Yes' : 'No') : fixed(value, 4))
</script>

<template>
  <p v-if="trade.reason" class="answer">{{ trade.reason }}</p>
  <p v-else-if="life.data" class="answer">
    Traded on {{ trade.tradeDate }}, the trade has had {{ steps || 'no' }} {{ steps === 1 ? 'close' : 'closes' }} since.
    <template v-if="cash.amount"
      >We have {{ cash.amount < 0 ? 'paid' : 'received' }}
      <b>{{ cashAmount({ ...cash, amount: Math.abs(cash.amount) }) }}</b> so far.</template
    >
    <template v-else>There have been no cash flows so far.</template>
  </p>
  <div v-if="life.data && steps > 0 && !trade.closedOn" class="row" style="flex: 1; align-items: stretch; gap: 10px">
    <PanelBox title="Fixings" class="spacer">
      <div v-if="trade.state !== 'ended'" class="figures">
        <KeyFigure
          v-for="(value, name) in life.data.variables"
          :key="name"
          :label="name"
          :value="stateOf(name, value)"
        />
      </div>
      <ChartView
        :option="fixingsChart(workstation.palette, life.data, trade.assetNames, levelsOf(trade.terms))"
        label="Fixings so far"
      />
    </PanelBox>
    <PanelBox v-if="life.data.payments.length > 0" title="Payments" style="width: 380px; contain: size">
      <DataTable label="Payments" :columns="columnsOf(paymentFields(trade))" :rows="life.data.payments" />
    </PanelBox>
  </div>
  <AuditPanel :trade-id="trade.id" style="flex: none; max-height: 40vh" />
</template>
