<!-- Says which instruments every figure leaves out, and lists them all on request. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { count } from '../../src-main/display/format.ts'
import { unmodelledFields } from '../../src-main/display/unmodelled.ts'
import { unmodelledWarnings } from '../../src-main/domain/unmodelled.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import DialogBox from '../ui/DialogBox.vue'
import RowAction from '../ui/RowAction.vue'
import { columnsOf } from '../ui/table.ts'

const workstation = useWorkstation()
const missing = computed(() => workstation.book.unmodelled)
const message = computed(() => unmodelledWarnings(missing.value).at(0)?.message)
const isOpen = ref(false)
</script>

<template>
  <p v-if="message" class="row notice" role="status" aria-label="Missing instruments">
    <span class="caution clipped" :title="message">{{ message }}</span>
    <RowAction style="flex: none" @click="isOpen = true">
      {{ missing.length > 1 ? `See all ${count(missing.length)}` : 'Details' }}
    </RowAction>
  </p>
  <DialogBox v-if="isOpen" title="Missing from every figure" :width="720" @close="isOpen = false">
    <div class="stack">
      <p class="muted">
        The imported statements hold these instruments, which Hurdle does not model. Capital, hedges, stresses and P&L
        all leave them out. Each stays on this list until a later statement shows that it is no longer held.
      </p>
      <DataTable
        label="Missing instruments"
        :columns="columnsOf(unmodelledFields, { sortable: true, clip: 340 })"
        :rows="missing"
        style="max-height: 65vh"
      />
    </div>
  </DialogBox>
</template>

<style scoped>
.notice {
  padding: 2px 0 2px 10px;
  border-left: 2px solid var(--caution);
  font-size: 12px;
  font-weight: 600;
}
</style>
