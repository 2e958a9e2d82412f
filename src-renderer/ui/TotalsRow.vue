<!-- The row of a table that names a group of rows, or all of them, and gives their totals. -->
<script setup lang="ts" generic="Row">
import { computed } from 'vue'
import type { Column, RowGroup } from './table.ts'

/** `stacked` puts the detail on a second line, so that the row is as high as those of a table with two-line rows. */
const { columns, group } = defineProps<{ columns: Column<Row>[]; group: RowGroup<Row>; stacked?: boolean }>()
const firstTotal = computed(() => columns.findIndex(({ title }) => title in group.totals))
</script>

<template>
  <tr>
    <td :colspan="firstTotal" class="name">
      <span class="clipped">
        <b>{{ group.name }}</b>
        <small v-if="!stacked" class="muted">&ensp;{{ group.detail }}</small>
      </span>
      <small v-if="stacked" class="muted clipped">{{ group.detail }}</small>
    </td>
    <td v-for="{ title } in columns.slice(firstTotal)" :key="title">
      <b>{{ group.totals[title] }}</b>
    </td>
  </tr>
</template>

<style scoped>
td {
  padding: 4px 7px;
  border-bottom: 1px solid var(--line);
  background: color-mix(in srgb, var(--muted) 9%, var(--panel));
  text-align: right;
  white-space: nowrap;
}
.name {
  max-width: 0;
  text-align: left;
}
small {
  font-size: 11.5px;
}
</style>
