<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { RouterLink, useRouter } from 'vue-router'
import { percent, price } from '../../src-main/display/format.ts'
import type { AssetView } from '../../src-main/domain/asset.ts'
import { isAnythingNeeded } from '../../src-main/domain/needs.ts'
import { borrowingOf } from '../../src-main/domain/proxy.ts'
import { pickFile } from '../import/upload.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { Column } from '../ui/table.ts'
import AssetDetail from './AssetDetail.vue'
import AssetDialog from './AssetDialog.vue'
import CurrencyPanel from './CurrencyPanel.vue'
import CurvePanel from './CurvePanel.vue'

const { id } = defineProps<{ id?: number }>()
const workstation = useWorkstation()
const router = useRouter()
const adding = ref(false)

const listed = computed(() => workstation.book.assets.filter(({ kind }) => kind !== 'currency'))
const current = computed(() => workstation.book.assets.find((asset) => asset.id === id) ?? listed.value.at(0))
const show = (assetId: number) => router.push(`/market/${assetId}`)

const isBorrower = (asset: AssetView) => Boolean(borrowingOf(workstation.book.assets, asset))

const columns: Column<AssetView>[] = [
  { title: 'Asset', words: true },
  { title: 'Spot', text: (asset) => price(asset.spot?.value) },
  {
    title: 'Volatility',
    term: 'vol',
    text: (asset) =>
      asset.model ? `${isBorrower(asset) ? 'Borrowed ' : ''}${percent(asset.model.vol)}` : 'Not fitted',
    tone: (asset) => (asset.model && !isBorrower(asset) ? undefined : 'caution'),
  },
]
</script>

<template>
  <div class="screen">
    <div class="stack">
      <PanelBox title="Assets">
        <template v-if="isAnythingNeeded(workstation.needs)" #actions
          ><RouterLink to="/setup">See what is needed</RouterLink></template
        >
        <div class="row">
          <NButton type="primary" class="spacer" @click="pickFile">Import…</NButton>
          <NButton @click="adding = true">Add by hand</NButton>
        </div>
        <DataTable
          v-if="listed.length > 0"
          label="Assets"
          :columns="columns"
          :rows="listed"
          :is-current="(asset) => asset === current"
          uncopyable
          @open="show($event.id)"
        >
          <template #Asset="{ row }">
            <span class="clipped" style="max-width: 110px" :title="row.name"
              >{{ row.name }}
              <small v-if="row.currency && row.currency !== workstation.currency" class="muted">{{
                row.currency
              }}</small></span
            >
          </template>
        </DataTable>
      </PanelBox>
      <CurrencyPanel :current="current" @show="show" />
      <CurvePanel />
    </div>
    <div class="stack">
      <AssetDetail v-if="current" :key="current.id" :asset="current" />
      <p v-else class="empty">
        This book has no assets yet. Import a file of closes, a curve or an option chain, or drop one here. Hurdle shows
        how it read the file before it stores anything.
      </p>
    </div>
    <AssetDialog v-if="adding" @saved="show" @close="adding = false" />
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  flex: 1;
  grid-template-columns: 300px minmax(0, 1fr);
  gap: 10px;
}
</style>
