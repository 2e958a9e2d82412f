<!-- The needs that have no column: correlations, deliverables, failed fits, and whatever else stops a trade. -->
<script setup lang="ts">
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import { tradeNumbers } from '../../src-main/display/format.ts'
import type { NeedsLine } from '../../src-main/domain/needs.ts'
import { call } from '../state/api.ts'
import PanelBox from '../ui/PanelBox.vue'
import type { AutoFit } from './auto-fit.ts'
import EntryInPlace from './EntryInPlace.vue'

const { lines, fitter } = defineProps<{ lines: NeedsLine[]; fitter: AutoFit }>()

const failures = computed(() =>
  lines.flatMap(({ name, assetId }) => fitter.failuresOf(assetId).map((message) => `${name}: ${message}`)),
)
const others = computed(() =>
  lines.flatMap(({ name, assetId, needs }) =>
    needs
      .filter(({ kind }) => kind === 'deliverable' || kind === 'trade' || (kind === 'correlation' && !fitter.current))
      .map((need) => ({ ...need, name, assetId: assetId!, key: `${name} ${need.message}` })),
  ),
)
/** Missing correlations grow as the square of the assets. */
const MAX_SHOWN = 6
const shown = computed(() => others.value.toSorted((a, b) => Number(b.blocks) - Number(a.blocks)).slice(0, MAX_SHOWN))
const subjectOf = (tradeIds: number[]) => tradeNumbers(tradeIds.map((id) => ({ id }))).replace(/^t/, 'T')
</script>

<template>
  <PanelBox v-if="failures.length + others.length > 0" aria-label="Other needs">
    <p v-for="failure in failures" :key="failure" class="caution">{{ failure }}</p>
    <div v-for="{ key, name, assetId, blocks, message, otherId, root, tradeIds } in shown" :key="key" class="row">
      <span :class="blocks ? 'bad' : 'caution'">{{ tradeIds ? `${subjectOf(tradeIds)}: ` : '' }}{{ message }}</span>
      <EntryInPlace
        v-if="otherId"
        :label="`Correlation of ${name}`"
        placeholder="Correlation"
        unit="%"
        percent
        :save="(noise) => call('correlation.set', { assetIds: [assetId, otherId], noise })"
      />
      <RouterLink v-else :to="`/market/${assetId ?? ''}`" style="white-space: nowrap">
        {{ root ? `Enter it under ${name}` : `Open ${name}` }}
      </RouterLink>
    </div>
    <p v-if="others.length > MAX_SHOWN" class="muted">{{ others.length - MAX_SHOWN }} more will follow these.</p>
  </PanelBox>
</template>
