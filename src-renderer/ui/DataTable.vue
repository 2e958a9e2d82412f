<script setup lang="ts" generic="Row">
import { useMessage } from 'naive-ui'
import { computed, ref, useTemplateRef } from 'vue'
import { withCurrencies } from '../../src-main/display/fields.ts'
import { useCommand } from './commands.ts'
import RowAction from './RowAction.vue'
import { sortRows, toSpreadsheet, type Column, type RowGroup } from './table.ts'
import TermHint from './TermHint.vue'
import TotalsRow from './TotalsRow.vue'
import { useVisibleRows } from './visible-rows.ts'

/** With `onOpen`, a row can be clicked, or reached with Tab and opened with Enter. */
const { columns, rows, groups, onOpen } = defineProps<{
  label: string
  columns: Column<Row>[]
  rows: readonly Row[]
  /** Lists the rows under these headings, each sorted on its own. */
  groups?: RowGroup<Row>[]
  footer?: RowGroup<Row>
  onOpen?: (row: Row) => void
  isCurrent?: (row: Row) => boolean
  uncopyable?: boolean
}>()
defineSlots<Record<string, (props: { row: Row; column: Column<Row> }) => unknown>>()

const messages = useMessage()
const attempt = useCommand()
const shownColumns = computed(() => withCurrencies(columns, rows) as Column<Row>[])
/** A currency column that `withCurrencies` adds has no slot, although its title starts with that of its amounts. */
const slotOf = ({ title }: Column<Row>) => (columns.some((one) => one.title === title) ? title.split(/[ ,]/)[0] : title)
const sorting = ref<{ title: string; direction: number }>()
function inOrder(some: readonly Row[]): readonly Row[] {
  const column = columns.find(({ title }) => title === sorting.value?.title)
  return column ? sortRows(some, column, sorting.value!.direction) : some
}
const lines = computed((): ({ row: Row } | { group: RowGroup<Row> })[] => {
  const linesOf = (some: readonly Row[]) => inOrder(some).map((row) => ({ row }))
  return groups ? groups.flatMap((group) => [{ group }, ...linesOf(group.rows)]) : linesOf(rows)
})
const sorted = computed(() => lines.value.flatMap((line) => ('row' in line ? [line.row] : [])))
const visible = useVisibleRows(useTemplateRef('scroller'), () => lines.value.length)
const directionOf = (title: string) => (sorting.value?.title === title ? sorting.value.direction : 0)
const sortOn = (title: string) => (sorting.value = { title, direction: -directionOf(title) || 1 })

async function copy(): Promise<void> {
  if (await attempt(() => navigator.clipboard.writeText(toSpreadsheet(shownColumns.value, sorted.value)))) {
    messages.success('Copied. Paste it into a spreadsheet.')
  }
}
</script>

<template>
  <div class="holder">
    <div ref="scroller" class="scroller" :class="{ long: visible.isLong }" @scroll.passive="visible.follow">
      <table :aria-label="label" :aria-rowcount="visible.isLong ? lines.length + 1 : undefined">
        <thead>
          <tr>
            <th
              v-for="{ title, heading, unit, term, words, sortBy } in shownColumns"
              :key="title"
              :class="{ words }"
              :aria-sort="(['descending', undefined, 'ascending'] as const)[directionOf(title) + 1]"
            >
              <component :is="sortBy ? 'button' : 'span'" :type="sortBy && 'button'" @click="sortBy && sortOn(title)">
                <TermHint :term="term" :unfocusable="Boolean(sortBy)">{{ heading ?? title }}</TermHint>
                {{ ['▾', '', '▴'][directionOf(title) + 1] }}
              </component>
              <small v-if="unit">{{ unit }}</small>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-if="visible.above" class="room" aria-hidden="true" :style="{ height: `${visible.above}px` }" />
          <template v-for="(line, i) in lines.slice(visible.first, visible.end)" :key="visible.first + i">
            <TotalsRow v-if="'group' in line" :columns="shownColumns" :group="line.group" stacked />
            <tr
              v-else
              :class="{ opens: onOpen, current: isCurrent?.(line.row) }"
              :tabindex="onOpen && 0"
              @click="onOpen?.(line.row)"
              @keydown.enter.self="onOpen?.(line.row)"
            >
              <td
                v-for="column in shownColumns"
                :key="column.title"
                :class="[{ words: column.words }, column.tone?.(line.row)]"
              >
                <slot :name="slotOf(column)" :row="line.row" :column="column">
                  <span
                    v-if="column.clip"
                    class="clipped"
                    :style="{ maxWidth: `max(${column.clip}px, ${column.clip}px + (100vw - 1280px) / 3)` }"
                    :title="column.text?.(line.row)"
                    >{{ column.text?.(line.row) }}</span
                  >
                  <template v-else>{{ column.text?.(line.row) }}</template>
                </slot>
              </td>
            </tr>
          </template>
          <tr v-if="visible.below" class="room" aria-hidden="true" :style="{ height: `${visible.below}px` }" />
        </tbody>
        <tfoot v-if="footer">
          <TotalsRow :columns="shownColumns" :group="footer" />
        </tfoot>
      </table>
    </div>
    <RowAction v-if="!uncopyable" class="copy" :aria-label="`Copy table: ${label}`" @click="copy">Copy table</RowAction>
  </div>
</template>

<style scoped>
.holder {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.scroller {
  overflow: auto;
}
.long {
  max-height: calc(100vh - 120px);
  overflow-anchor: none;
}
table {
  width: 100%;
  border-spacing: 0;
}
th,
td {
  padding: 4px 7px;
  border-bottom: 1px solid var(--line);
  text-align: right;
  white-space: nowrap;
}
.words {
  text-align: left;
}
th {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--panel);
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
  vertical-align: top;
}
tfoot {
  position: sticky;
  bottom: -1px;
  z-index: 1;
}
th small {
  display: block;
  font-size: 11px;
  font-weight: 400;
}
th button {
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
}
.opens {
  cursor: pointer;
}
.opens:hover,
.current {
  background: color-mix(in srgb, var(--accent) 9%, transparent);
}
.copy {
  align-self: flex-end;
  margin-top: 6px;
}
</style>
